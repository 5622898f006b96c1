package dev.quintet.service.database;

import dev.quintet.core.bytes.Octets;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Binds a batch to a multi-row statement as one array for each column, which {@code unnest} turns back into rows. */
public final class Columns<T> {
    private final PreparedStatement statement;
    private final List<T> rows;
    private int index;

    public Columns(PreparedStatement statement, List<T> rows) {
        this.statement = statement;
        this.rows = rows;
    }

    public Columns<T> text(Function<T, String> column) throws SQLException {
        String[] values = new String[rows.size()];
        Arrays.setAll(values, i -> column.apply(rows.get(i)));
        return bind(values);
    }

    public Columns<T> number(ToLongFunction<T> column) throws SQLException {
        long[] values = new long[rows.size()];
        Arrays.setAll(values, i -> column.applyAsLong(rows.get(i)));
        return bind(values);
    }

    /** One value for all the rows. */
    public Columns<T> constant(long value) throws SQLException {
        statement.setLong(++index, value);
        return this;
    }

    /** One value for all the rows, for {@code to_timestamp}. */
    public Columns<T> epochSeconds(Instant time) throws SQLException {
        statement.setDouble(++index, time.toEpochMilli() / 1000.0);
        return this;
    }

    /** An absent value is NULL. */
    public Columns<T> bytes(Function<T, Optional<Octets>> column) throws SQLException {
        byte[][] values = new byte[rows.size()][];
        for (int i = 0; i < values.length; i++) {
            Optional<Octets> value = column.apply(rows.get(i));
            if (value.isPresent()) {
                values[i] = value.get().toArray();
            }
        }
        return bind(values);
    }

    private Columns<T> bind(Object array) throws SQLException {
        statement.setObject(++index, array);
        return this;
    }
}
