package io.livegrid.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.BooleanSupplier;

/** Starts the {@link WarmUp} and the {@link HeapTrimmer} where they suit the virtual machine and the user's flags. */
public final class JvmTuning {
    private static final System.Logger LOG = System.getLogger(JvmTuning.class.getName());

    private JvmTuning() {}

    /** Returns at once. {@code busy} tells whether a caller is waiting for an answer, which comes first. */
    public static void start(BooleanSupplier busy) {
        Thread.ofPlatform().daemon().name("livegrid-warm-up").start(() -> run(busy));
    }

    private static void run(BooleanSupplier busy) {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (vm == null) {
                return;
            }
            HeapTrimmer.install(vm);
            // Whoever turns the optimising compiler off wants a cheap start.
            if (vm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
                WarmUp.run(busy);
            }
        } catch (InterruptedException | RuntimeException | OutOfMemoryError failure) {
            LOG.log(System.Logger.Level.WARNING, "The warm-up failed, so the first queries may be slow.", failure);
        }
    }
}
