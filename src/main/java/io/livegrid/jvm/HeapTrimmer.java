package io.livegrid.jvm;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/**
 * Gives memory back after a load or a sort. G1 shrinks its heap only in a marking cycle, which a large heap may never
 * need. Its periodic collection starts one in a quiet moment, but would repeat that for as long as the server is idle.
 * So this turns it on only while much of the heap is empty, and for one cycle.
 */
final class HeapTrimmer {
    private static final String INTERVAL = "G1PeriodicGCInterval";
    private static final String QUIET_MILLIS = "5000";
    private static final long SMALL_HEAP = 192 << 20;

    /** If the user has set any of these, the heap's size is theirs to decide. */
    private static final List<String> SIZING =
            List.of("InitialHeapSize", "InitialRAMPercentage", "MinHeapFreeRatio", "MaxHeapFreeRatio", INTERVAL);

    private static final Set<VMOption.Origin> NOT_THE_USER = Set.of(VMOption.Origin.DEFAULT, VMOption.Origin.ERGONOMIC);

    private HeapTrimmer() {}

    static void install(HotSpotDiagnosticMXBean vm) {
        if (!vm.getVMOption("UseG1GC").getValue().equals("true")
                || !SIZING.stream()
                        .allMatch(name ->
                                NOT_THE_USER.contains(vm.getVMOption(name).getOrigin()))) {
            return;
        }
        vm.setVMOption("MinHeapFreeRatio", "10");
        vm.setVMOption("MaxHeapFreeRatio", "30");
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            if (collector instanceof NotificationEmitter emitter) {
                emitter.addNotificationListener((notice, nothing) -> afterCollection(vm, notice), null, null);
            }
        }
    }

    private static void afterCollection(HotSpotDiagnosticMXBean vm, Notification notice) {
        String cause = GarbageCollectionNotificationInfo.from((CompositeData) notice.getUserData())
                .getGcCause();
        Runtime heap = Runtime.getRuntime();
        boolean roomy = heap.totalMemory() > SMALL_HEAP && heap.freeMemory() > heap.totalMemory() / 5 * 2;
        // The pauses of the cycle itself are reported too, as "No GC".
        boolean ofTheCycle = cause.contains("Periodic") || cause.equals("No GC");
        vm.setVMOption(INTERVAL, roomy && !ofTheCycle ? QUIET_MILLIS : "0");
    }
}
