package org.greenmesh.interop.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.greenmesh.mesharray.io.SafeFile;

/** Writes a UTF-8 file, so that a failure leaves any old file whole. */
final class TextOutput {
    private TextOutput() {}

    interface Content {
        void writeTo(Appendable out) throws IOException;
    }

    static void replace(Path file, Content content) throws IOException {
        SafeFile.replace(file, channel -> {
            BufferedWriter out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
            content.writeTo(out);
            out.flush();
        });
    }
}
