package dev.quintet.cli.common;

import dev.quintet.card.apdu.Codings;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Sqn;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.SharedSecret;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import picocli.CommandLine;

/** Turns arguments into value types. A complaint never repeats the argument, which may be a key. */
public final class Converters {
    private Converters() {}

    public static CommandLine register(CommandLine commandLine) {
        return commandLine
                .registerConverter(Imsi.class, text -> valid(Imsi.parse(text)))
                .registerConverter(Sqn.class, text -> valid(Sqn.parse(text)))
                .registerConverter(Amf.class, text -> valid(Amf.parse(text)))
                .registerConverter(EapMethod.class, text -> valid(EapMethod.parse(text)))
                .registerConverter(SharedSecret.class, text -> valid(SharedSecret.parse(text)))
                .registerConverter(Nai.class, Converters::identity);
    }

    public static <T> T valid(Parsed<T> parsed) {
        return parsed.orThrow(CommandLine.TypeConversionException::new);
    }

    /** For an argument that is checked after parsing. */
    public static <T> T valid(String flag, Parsed<T> parsed) {
        return parsed.orThrow(problem -> Exit.BAD_INPUT.because(flag + " " + problem + "."));
    }

    public static int within(String flag, int value, int min, int max) {
        if (value < min || value > max) {
            throw Exit.BAD_INPUT.because(flag + " must be from " + min + " to " + max + ".");
        }
        return value;
    }

    public static InetSocketAddress resolve(String flag, String text, int defaultPort) {
        InetSocketAddress address = valid(flag, Addresses.parseHostAndPort(text, defaultPort));
        try {
            return Addresses.resolve(address);
        } catch (UnknownHostException e) {
            throw Exit.NO_ANSWER.because(
                    "The host in " + flag + ", " + address.getHostString() + ", does not resolve.");
        }
    }

    private static Nai identity(String text) {
        Nai identity = Nai.of(text);
        return valid(
                identity.bytes().size() <= Nai.MAX_SIZE
                        ? Parsed.ok(identity)
                        : Parsed.malformed("must be " + Nai.MAX_SIZE + " bytes at most"));
    }

    public static final class Pin implements CommandLine.ITypeConverter<Secret> {
        @Override
        public Secret convert(String text) {
            return valid(Codings.parsePin(text));
        }
    }
}
