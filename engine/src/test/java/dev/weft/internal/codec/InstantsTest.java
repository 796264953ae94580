package dev.weft.internal.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InstantsTest {
    private static final long LAST_DAY = 100_000_000;

    @Test
    void theCalendarIsTheJdks() {
        LongStream everyDayOfTwoCycles = LongStream.range(-146_097, 146_097);
        LongStream anywhere = LongStream.concat(
                new Random(1).longs(100_000, -LAST_DAY, LAST_DAY), LongStream.of(-LAST_DAY, LAST_DAY));

        LongStream.concat(everyDayOfTwoCycles, anywhere)
                .mapToObj(LocalDate::ofEpochDay)
                .forEach(date -> {
                    String text = Instants.format(Instant.ofEpochSecond(date.toEpochDay() * 86_400));
                    assertEquals(date, LocalDate.parse(text.substring(0, text.indexOf('T'))), text);
                });
    }
}
