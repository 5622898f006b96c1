package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.session.EapSession;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A conversation as bytes, for another replica. Its state is a tree of immutable values, so this walks their fields
 * and needs no change when a phase does. It reads only what has been sealed, and so comes from a server of ours.
 */
final class Snapshot {
    private enum Tag {
        NULL,
        BOOLEAN,
        INT,
        LONG,
        STRING,
        OCTETS,
        INSTANT,
        ADDRESS,
        OPTIONAL,
        LIST,
        ENUM,
        VALUE
    }

    private record Shape(List<Field> fields, Constructor<?> constructor) {
        /** A class whose fields have changed reads its older form through its constructor of that many parameters. */
        Object build(Object[] values) throws ReflectiveOperationException {
            if (values.length == fields.size()) {
                return constructor.newInstance(values);
            }
            Constructor<?> older = Stream.of(constructor.getDeclaringClass().getDeclaredConstructors())
                    .filter(each -> each.getParameterCount() == values.length)
                    .findFirst()
                    .orElseThrow(NoSuchMethodException::new);
            older.setAccessible(true);
            return older.newInstance(values);
        }
    }

    private static final List<Tag> TAGS = List.of(Tag.values());
    private static final Map<String, Class<?>> CLASSES = new ConcurrentHashMap<>();
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return shape(type);
        }
    };

    private Snapshot() {}

    static Octets of(EapSession session) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes), session);
        } catch (IOException | IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return Octets.copyOf(bytes.toByteArray());
    }

    /** Empty for what a release with other phases wrote, as during an upgrade. */
    static Optional<EapSession> restore(Octets bytes) {
        try {
            return Optional.ofNullable(
                    (EapSession) read(new DataInputStream(new ByteArrayInputStream(bytes.toArray()))));
        } catch (IOException | ReflectiveOperationException | RuntimeException otherRelease) {
            return Optional.empty();
        }
    }

    private static void write(DataOutputStream out, @Nullable Object value) throws IOException, IllegalAccessException {
        if (value == null) {
            tag(out, Tag.NULL);
        } else if (value instanceof Boolean flag) {
            tag(out, Tag.BOOLEAN).writeBoolean(flag);
        } else if (value instanceof Integer number) {
            tag(out, Tag.INT).writeInt(number);
        } else if (value instanceof Long number) {
            tag(out, Tag.LONG).writeLong(number);
        } else if (value instanceof String text) {
            tag(out, Tag.STRING).writeUTF(text);
        } else if (value instanceof Octets octets) {
            tag(out, Tag.OCTETS).writeInt(octets.size());
            out.write(octets.toArray());
        } else if (value instanceof Instant time) {
            tag(out, Tag.INSTANT).writeLong(time.getEpochSecond());
            out.writeInt(time.getNano());
        } else if (value instanceof InetSocketAddress address) {
            tag(out, Tag.ADDRESS).writeByte(address.getAddress().getAddress().length);
            out.write(address.getAddress().getAddress());
            out.writeInt(address.getPort());
        } else if (value instanceof Optional<?> optional) {
            write(tag(out, Tag.OPTIONAL), optional.orElse(null));
        } else if (value instanceof List<?> list) {
            tag(out, Tag.LIST).writeInt(list.size());
            for (Object element : list) {
                write(out, element);
            }
        } else if (value instanceof Enum<?> constant) {
            tag(out, Tag.ENUM).writeUTF(constant.getDeclaringClass().getName());
            out.writeUTF(constant.name());
        } else {
            List<Field> fields = SHAPES.get(value.getClass()).fields();
            tag(out, Tag.VALUE).writeUTF(value.getClass().getName());
            out.writeByte(fields.size());
            for (Field field : fields) {
                write(out, field.get(value));
            }
        }
    }

    private static @Nullable Object read(DataInputStream in) throws IOException, ReflectiveOperationException {
        return switch (TAGS.get(in.readByte())) {
            case NULL -> null;
            case BOOLEAN -> in.readBoolean();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case STRING -> in.readUTF();
            case OCTETS -> Octets.copyOf(in.readNBytes(in.readInt()));
            case INSTANT -> Instant.ofEpochSecond(in.readLong(), in.readInt());
            case ADDRESS -> new InetSocketAddress(InetAddress.getByAddress(in.readNBytes(in.readByte())), in.readInt());
            case OPTIONAL -> Optional.ofNullable(read(in));
            case LIST -> List.of(readAll(in, in.readInt()));
            case ENUM -> type(in.readUTF()).getField(in.readUTF()).get(null);
            case VALUE -> SHAPES.get(type(in.readUTF())).build(readAll(in, in.readByte()));
        };
    }

    @SuppressWarnings("NullAway") // Only a field that may be null is written as null.
    private static Object[] readAll(DataInputStream in, int count) throws IOException, ReflectiveOperationException {
        Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = read(in);
        }
        return values;
    }

    private static DataOutputStream tag(DataOutputStream out, Tag tag) throws IOException {
        out.writeByte(TAGS.indexOf(tag));
        return out;
    }

    private static Class<?> type(String name) throws ClassNotFoundException {
        Class<?> known = CLASSES.get(name);
        if (known == null) {
            known = Class.forName(name.replace("outcome.Dialogue", "session.EapSession")
                    .replace("outcome.Call", "session.NasInfo")
                    .replace("conversation.Conversation", "eap.EapState")
                    .replace("conversation.Exchange", "eap.MethodContext")
                    .replace(".conversation.", ".eap.")
                    .replace("Journal", "TraceBuffer")
                    .replace("Moment$Asked", "TraceEvent$BackendRequest")
                    .replace("Moment$Answered", "TraceEvent$BackendResult")
                    .replace("Moment", "TraceEvent")
                    .replace("scenario.Play", "scenario.FaultRun")
                    .replace("ErrandFailed", "CallFailed"));
            CLASSES.put(name, known);
        }
        return known;
    }

    /** A record, or a class of ours whose constructor takes its fields in their order. */
    private static Shape shape(Class<?> type) {
        List<Field> fields = Stream.of(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    fields.stream().map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            fields.forEach(field -> field.setAccessible(true));
            return new Shape(fields, constructor);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(type + " cannot be part of a conversation's state", e);
        }
    }
}
