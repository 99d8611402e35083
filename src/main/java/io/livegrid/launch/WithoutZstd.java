package io.livegrid.launch;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import java.io.IOException;
import java.io.InputStream;

/** The zip reader behind XLSX refers to an optional library, which a native build would insist on. No workbook needs it. */
@TargetClass(className = "org.apache.commons.compress.archivers.zip.ZipFile")
final class WithoutZstd {
    @Substitute
    @SuppressWarnings("DoNotCallSuggester") // It stands in for a method that the library calls.
    InputStream createZstdInputStream(InputStream compressed) throws IOException {
        throw new IOException("Zstandard is not supported");
    }
}
