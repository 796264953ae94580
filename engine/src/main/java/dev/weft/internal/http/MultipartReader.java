package dev.weft.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.RpcException;
import dev.weft.http.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One pass over a multipart body. As a stream it gives the content of the current part, up to the next delimiter. */
final class MultipartReader extends BlockInput {
    static final int HEADER_BYTES = 8 * 1024;

    private static final int BOUNDARY_CHARS = 200;

    private final InputStream in;
    private final Limits limits;
    private final Spool spool;
    private final byte[] delimiter;
    private final byte[] buffer = new byte[32 * 1024];
    private int position;
    private int end;
    /** The bytes from the position up to here are known to be content. */
    private int contentEnd;

    private int textLeft;
    private int headerLeft;
    private String whenCut = "its boundary does not occur in it";

    MultipartReader(InputStream in, MediaType type, Limits limits, Spool spool) {
        String boundary = type.parameter("boundary").orElse("");
        if (boundary.isEmpty()
                || boundary.length() > BOUNDARY_CHARS
                || !boundary.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw malformed("its content type needs a boundary of 1 to " + BOUNDARY_CHARS + " ASCII characters");
        }
        this.in = new BoundedInput(
                in, limits.uploadBytes(), () -> Refusals.tooLarge("The upload", limits.uploadBytes(), "uploadBytes"));
        this.limits = limits;
        this.spool = spool;
        this.delimiter = ("\r\n--" + boundary).getBytes(UTF_8);
        this.textLeft = limits.bodyBytes();
        // The first delimiter needs no line break before it.
        buffer[end++] = '\r';
        buffer[end++] = '\n';
    }

    List<Part> parts() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        whenCut = "it ends before its closing boundary";
        List<Part> parts = new ArrayList<>();
        while (passDelimiter()) {
            if (parts.size() == limits.parts()) {
                throw Refusals.tooMany("parts", limits.parts(), "parts");
            }
            parts.add(readPart(readHeaders()));
        }
        in.transferTo(OutputStream.nullOutputStream());
        return parts;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        if (position >= contentEnd) {
            require(delimiter.length);
            contentEnd = nextPossibleDelimiter();
            if (contentEnd == position) {
                return -1;
            }
        }
        int count = Math.min(length, contentEnd - position);
        System.arraycopy(buffer, position, into, offset, count);
        position += count;
        return count;
    }

    /** Takes linear time, since a delimiter holds a carriage return only at its start. */
    private int nextPossibleDelimiter() {
        for (int at = position; at < end; at++) {
            if (buffer[at] == '\r') {
                int length = Math.min(delimiter.length, end - at);
                if (Arrays.equals(buffer, at, at + length, delimiter, 0, length)) {
                    return at;
                }
            }
        }
        return end;
    }

    /** Returns whether a part follows. */
    private boolean passDelimiter() throws IOException {
        position += delimiter.length;
        require(2);
        if (buffer[position] == '-' && buffer[position + 1] == '-') {
            return false;
        }
        headerLeft = HEADER_BYTES;
        if (!readLine().isBlank()) {
            throw malformed("its boundary occurs inside a part");
        }
        return true;
    }

    private Map<String, String> readHeaders() throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            int colon = line.indexOf(':');
            if (colon < 1) {
                throw malformed("a header of a part has no name");
            }
            headers.putIfAbsent(
                    line.substring(0, colon).strip().toLowerCase(Locale.ROOT),
                    line.substring(colon + 1).strip());
        }
        return headers;
    }

    private String readLine() throws IOException {
        int length = 0;
        do {
            if (headerLeft-- == 0) {
                throw malformed("the headers of a part are larger than " + HEADER_BYTES + " bytes");
            }
            require(++length);
        } while (buffer[position + length - 1] != '\n');
        if (length < 2 || buffer[position + length - 2] != '\r') {
            throw malformed("its lines must end in CRLF");
        }
        try {
            String line = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(buffer, position, length - 2))
                    .toString();
            position += length;
            return line;
        } catch (CharacterCodingException e) {
            throw malformed("the name or file name of a part is not valid UTF-8");
        }
    }

    private Part readPart(Map<String, String> headers) throws IOException {
        String disposition = headers.getOrDefault("content-disposition", "");
        Map<String, String> parameters = Parameters.ofFormPart(disposition);
        String name = parameters.get("name");
        if (name == null || !Parameters.head(disposition).equals("form-data")) {
            throw malformed("each part needs the header Content-Disposition: form-data; name=\"...\"");
        }
        String encoding = headers.getOrDefault("content-transfer-encoding", "binary");
        if (!Set.of("binary", "8bit", "7bit").contains(encoding.toLowerCase(Locale.ROOT))) {
            throw Refusals.unsupported("A part cannot have a Content-Transfer-Encoding. Send its bytes as they are.");
        }
        String type = headers.getOrDefault("content-type", "text/plain");
        Optional<String> fileName = ContentDisposition.extendedFileName(parameters)
                .or(() -> Optional.ofNullable(parameters.get("filename")).map(MultipartReader::unescaped));
        if (fileName.isPresent()) {
            return new Part.File(unescaped(name), spool.store(fileName.get(), type, this, limits.uploadBytes()));
        }
        Optional<Charset> charset = MediaType.parse(type).charset();
        byte[] bytes = new BoundedInput(
                        this,
                        textLeft,
                        () -> Refusals.tooLarge("The text of the form", limits.bodyBytes(), "bodyBytes"))
                .readAllBytes();
        textLeft -= bytes.length;
        return new Part.Text(unescaped(name), bytes, charset);
    }

    private void require(int count) throws IOException {
        if (end - position >= count) {
            return;
        }
        System.arraycopy(buffer, position, buffer, 0, end - position);
        end -= position;
        position = 0;
        contentEnd = 0;
        while (end < count) {
            int read = in.read(buffer, end, buffer.length - end);
            if (read < 0) {
                throw malformed(whenCut);
            }
            end += read;
        }
    }

    private static String unescaped(String name) {
        return name.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    }

    private static RpcException malformed(String cause) {
        return Refusals.malformed("Malformed multipart body: " + cause);
    }
}
