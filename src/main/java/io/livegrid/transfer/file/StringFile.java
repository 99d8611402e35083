package io.livegrid.transfer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Objects;

/** A list of strings on disk, with at most 16 MB of it cached. All are added before the first is read. */
public final class StringFile {
    private final PagedFile texts;
    /** Where each text starts, and where the last one ends. */
    private final PagedFile offsets;

    private long size;
    private long end;

    public StringFile(Scratch scratch) throws IOException {
        this.texts = new PagedFile(scratch.newChannel());
        this.offsets = new PagedFile(scratch.newChannel());
        offsets.out.write(new byte[Long.BYTES]);
    }

    public void add(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        texts.out.write(bytes);
        end += bytes.length;
        offsets.out.write(ByteBuffer.allocate(Long.BYTES).putLong(end).array());
        size++;
    }

    public long size() {
        return size;
    }

    public String get(long index) throws IOException {
        ByteBuffer bounds = ByteBuffer.wrap(offsets.read(Objects.checkIndex(index, size) * Long.BYTES, 2 * Long.BYTES));
        long start = bounds.getLong();
        return new String(texts.read(start, (int) (bounds.getLong() - start)), UTF_8);
    }

    /** Reads through a direct-mapped cache of pages. */
    private static final class PagedFile {
        private static final int PAGE = 2 << 10;
        private static final int PAGES = 4 << 10;

        private final FileChannel channel;
        private final OutputStream out;
        private final byte[][] pages = new byte[PAGES][];
        private final long[] numbers = new long[PAGES];

        PagedFile(FileChannel channel) {
            this.channel = channel;
            this.out = new BufferedOutputStream(Channels.newOutputStream(channel), 64 << 10);
        }

        byte[] read(long position, int length) throws IOException {
            byte[] bytes = new byte[length];
            for (int done = 0; done < length; ) {
                int within = (int) ((position + done) % PAGE);
                int count = Math.min(length - done, PAGE - within);
                System.arraycopy(page((position + done) / PAGE), within, bytes, done, count);
                done += count;
            }
            return bytes;
        }

        private byte[] page(long number) throws IOException {
            int slot = (int) (number % PAGES);
            if (pages[slot] == null || numbers[slot] != number) {
                out.flush();
                ByteBuffer page = ByteBuffer.wrap(pages[slot] == null ? new byte[PAGE] : pages[slot]);
                while (page.hasRemaining() && channel.read(page, number * PAGE + page.position()) >= 0) {
                    // A read may fill only a part.
                }
                pages[slot] = page.array();
                numbers[slot] = number;
            }
            return pages[slot];
        }
    }
}
