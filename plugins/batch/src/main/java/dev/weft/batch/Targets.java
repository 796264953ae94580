package dev.weft.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Percent-encoding of the URLs in a batch. */
final class Targets {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Targets() {}

    /** Escapes what could not stand in the first line of a request: spaces, control characters and all beyond ASCII. */
    static String escaped(String target) {
        StringBuilder text = new StringBuilder(target.length());
        for (byte b : target.getBytes(UTF_8)) {
            if (b > ' ' && b <= '~') {
                text.append((char) b);
            } else {
                HEX.toHexDigits(text.append('%'), b);
            }
        }
        return text.toString();
    }
}
