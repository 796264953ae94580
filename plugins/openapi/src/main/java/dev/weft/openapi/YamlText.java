package dev.weft.openapi;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes maps and lists as YAML that readers of 1.1 and 1.2 take for the same values. */
final class YamlText {
    private static final DumpSettings SETTINGS = DumpSettings.builder()
            .setIndicatorIndent(2)
            .setIndentWithIndicator(true)
            .setSplitLines(false)
            .build();
    private static final ImplicitTuple UNTAGGED = new ImplicitTuple(true, true);

    /** All else is quoted: YAML 1.1 reads {@code no} as false, {@code 09:30} as a number and {@code 2024-03-12} as a date. */
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z/$][ -~]*");

    private final Output output = new Output();
    private final Emitter emitter = new Emitter(SETTINGS, output);

    private static final class Output extends StringWriter implements StreamDataWriter {}

    private YamlText() {}

    static String of(Object value) {
        YamlText yaml = new YamlText();
        yaml.emitter.emit(new StreamStartEvent());
        yaml.emitter.emit(new DocumentStartEvent(false, Optional.empty(), Map.of()));
        yaml.write(value);
        yaml.emitter.emit(new DocumentEndEvent(false));
        yaml.emitter.emit(new StreamEndEvent());
        // YAML 1.1 takes these for line breaks. They can stand only in quotes, where escapes are read.
        return yaml.output.toString().replace("\u2028", "\\u2028").replace("\u2029", "\\u2029");
    }

    private void write(@Nullable Object value) {
        switch (value) {
            case Map<?, ?> map -> {
                emitter.emit(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
                map.forEach((key, item) -> {
                    write(key);
                    write(item);
                });
                emitter.emit(new MappingEndEvent());
            }
            case List<?> items -> {
                emitter.emit(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
                items.forEach(this::write);
                emitter.emit(new SequenceEndEvent());
            }
            case String text ->
                scalar(text, PLAIN.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
            case Number number -> scalar(new BigDecimal(number.toString()).toPlainString(), ScalarStyle.PLAIN);
            case null, default -> scalar(String.valueOf(value), ScalarStyle.PLAIN);
        }
    }

    private void scalar(String text, ScalarStyle style) {
        emitter.emit(new ScalarEvent(Optional.empty(), Optional.empty(), UNTAGGED, text, style));
    }
}
