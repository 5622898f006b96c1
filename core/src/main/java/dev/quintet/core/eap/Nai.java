package dev.quintet.core.eap;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A peer's identity (RFC 7542). It keeps its exact bytes, because keys derive from them. */
public record Nai(Octets bytes) {
    /** RFC 7542 section 2.3. */
    public static final int MAX_SIZE = 253;

    private static final String ANONYMOUS = "anonymous";

    private record Prefix(EapMethod method, IdentityKind kind) {}

    private static final Map<Character, Prefix> PREFIXES = Stream.of(EapMethod.values())
            .flatMap(method -> Stream.of(IdentityKind.values()).map(kind -> new Prefix(method, kind)))
            .collect(Collectors.toMap(prefix -> prefix.method().prefix(prefix.kind()), prefix -> prefix));

    public static Nai of(String text) {
        return new Nai(Octets.utf8(text));
    }

    public static Nai permanent(EapMethod method, Imsi imsi, String realm) {
        return of(method.prefix(IdentityKind.PERMANENT) + imsi.digits()).inRealm(realm);
    }

    /** Whether this is a permanent identity encrypted for the server. Until it is decrypted, it has no name. */
    public boolean isEncrypted() {
        return !bytes.isEmpty() && bytes.u8(0) == 0;
    }

    /** Whether routing realms stand before the name: {@code home!user@visited} or {@code visited/user@home}. */
    public boolean isDecorated() {
        return !isEncrypted() && nameStart(nameEnd()) > 0;
    }

    /** The name without realm or decoration, one character per byte. */
    public String username() {
        if (isEncrypted()) {
            return "";
        }
        int end = nameEnd();
        return bytes.latin1(nameStart(end), end);
    }

    /** The home realm, or empty. */
    public String realm() {
        String name = bytes.latin1(0, nameEnd());
        int bang = name.lastIndexOf('!');
        if (bang >= 0) {
            return name.substring(name.lastIndexOf('!', bang - 1) + 1, bang);
        }
        return name.length() == bytes.size() ? "" : bytes.latin1(name.length() + 1, bytes.size());
    }

    /** This name in a realm, unless it has one already. */
    public Nai inRealm(String realm) {
        return realm.isEmpty() || nameEnd() < bytes.size()
                ? this
                : new Nai(Octets.concat(bytes, Octets.fromLatin1("@" + realm)));
    }

    /** Some peers send a C string's terminator, which is no part of the identity (RFC 4186 section 7). */
    public Nai withoutTrailingNuls() {
        int end = bytes.size();
        while (end > 0 && bytes.u8(end - 1) == 0) {
            end--;
        }
        return end == bytes.size() ? this : new Nai(bytes.slice(0, end));
    }

    /** The method that the leading digit asks for. */
    public Optional<EapMethod> method() {
        return prefix(username()).map(Prefix::method);
    }

    /** What the leading digit claims that this is. Empty for an anonymous identity, with or without a digit. */
    public Optional<IdentityKind> kind() {
        String name = username();
        return isAnonymous(name) ? Optional.empty() : prefix(name).map(Prefix::kind);
    }

    /** The IMSI of a well-formed permanent identity, whichever method's digit leads it. */
    public Optional<Imsi> imsi() {
        return kind().filter(IdentityKind.PERMANENT::equals)
                .flatMap(kind -> Imsi.parse(username().substring(1)).toOptional());
    }

    public boolean isAnonymous() {
        return isAnonymous(username());
    }

    /** A full-length IMSI that someone may have configured without the method's digit. */
    public boolean looksLikeBareImsi() {
        return username().length() == Imsi.MAX_DIGITS
                && Imsi.parse(username()).toOptional().isPresent();
    }

    private static boolean isAnonymous(String name) {
        int start = !name.isEmpty() && Character.isDigit(name.charAt(0)) ? 1 : 0;
        int length = name.length() - start;
        return length == 0 || (length == ANONYMOUS.length() && name.regionMatches(true, start, ANONYMOUS, 0, length));
    }

    private static Optional<Prefix> prefix(String name) {
        return name.isEmpty() ? Optional.empty() : Optional.ofNullable(PREFIXES.get(name.charAt(0)));
    }

    /** Where the first {@code @} stands, or else the size. */
    private int nameEnd() {
        int end = 0;
        while (end < bytes.size() && bytes.u8(end) != '@') {
            end++;
        }
        return end;
    }

    /** Just after any decoration. */
    private int nameStart(int end) {
        int start = end;
        while (start > 0 && bytes.u8(start - 1) != '!' && bytes.u8(start - 1) != '/') {
            start--;
        }
        return start;
    }

    @Override
    public String toString() {
        return bytes.printable();
    }
}
