package io.wearline.tables;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * What a user said about how to read a table. Whatever is empty is found from the file.
 *
 * @param tag the column of a long table that names each row's signal, whose reading is in {@code value}
 * @param quality the column that says whether a row's readings are good, or "none"
 * @param goodQuality the codes or words of quality whose readings count
 * @param missing sentinel numbers or words that stand for no value
 * @param maintenance a log that splits each unit into lives
 */
public record ReadOptions(
        Optional<String> unit,
        Optional<String> time,
        Optional<String> tag,
        Optional<String> value,
        Optional<String> quality,
        List<String> goodQuality,
        Optional<Charset> encoding,
        Optional<Character> separator,
        Optional<Character> decimal,
        Optional<DateOrder> dateOrder,
        Optional<ZoneId> zone,
        Optional<String> sheet,
        List<String> missing,
        Optional<Path> maintenance) {
    public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty());

    public ReadOptions(Optional<String> unit, Optional<String> time) {
        this(unit, time, Optional.empty(), Optional.empty());
    }

    private ReadOptions(
            Optional<String> unit, Optional<String> time, Optional<DateOrder> dateOrder, Optional<ZoneId> zone) {
        this(
                unit,
                time,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                dateOrder,
                zone,
                Optional.empty(),
                List.of(),
                Optional.empty());
    }

    public static ReadOptions of(String unit, String time) {
        return new ReadOptions(Optional.of(unit), Optional.of(time));
    }

    public ReadOptions withColumns(Optional<String> otherUnit, Optional<String> otherTime) {
        return new ReadOptions(
                otherUnit,
                otherTime,
                tag,
                value,
                quality,
                goodQuality,
                encoding,
                separator,
                decimal,
                dateOrder,
                zone,
                sheet,
                missing,
                maintenance);
    }

    /** For a second file, which shares only the way that dates are written. */
    ReadOptions datesOnly() {
        return new ReadOptions(Optional.empty(), Optional.empty(), dateOrder, zone);
    }
}
