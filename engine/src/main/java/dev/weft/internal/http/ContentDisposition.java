package dev.weft.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The {@code content-disposition} header of a body that is one file. */
public final class ContentDisposition {
    private ContentDisposition() {}

    /** Returns a header of printable ASCII from which a client gets back exactly this name. */
    public static String inline(String fileName) {
        StringBuilder header = new StringBuilder("inline; filename=\"");
        fileName.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                header.append('\\');
            }
            header.append(c >= ' ' && c <= '~' ? (char) c : '_');
        });
        return header.append("\"; filename*=utf-8''")
                .append(Percent.encode(fileName, "-_.!~"))
                .toString();
    }

    /** Returns the {@code filename*}, or else the {@code filename}, quoted or not. A broken {@code filename*} is 400. */
    public static Optional<String> fileName(String header) {
        Map<String, String> parameters = Parameters.ofHeader(header);
        return extendedFileName(parameters)
                .or(() -> Optional.ofNullable(parameters.get("filename")).map(ContentDisposition::repaired));
    }

    static Optional<String> extendedFileName(Map<String, String> parameters) {
        String value = parameters.get("filename*");
        if (value == null) {
            return Optional.empty();
        }
        String[] charsetLanguageName = value.split("'", 3);
        if (charsetLanguageName.length < 3) {
            return Optional.of(Percent.decode(value));
        }
        Charset charset = switch (charsetLanguageName[0].toLowerCase(Locale.ROOT)) {
            case "utf-8", "utf8", "" -> UTF_8;
            case "iso-8859-1" -> StandardCharsets.ISO_8859_1;
            default -> throw Refusals.malformed("The charset of filename* must be UTF-8 or ISO-8859-1");
        };
        return Optional.of(Percent.decode(charsetLanguageName[2], charset));
    }

    /** Servers read headers as ISO-8859-1, but a name that is typed into a header today is nearly always UTF-8. */
    private static String repaired(String name) {
        if (name.chars().anyMatch(c -> c > 0xFF)) {
            return name;
        }
        String utf8 = new String(name.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        return utf8.indexOf(0xFFFD) < 0 ? utf8 : name;
    }
}
