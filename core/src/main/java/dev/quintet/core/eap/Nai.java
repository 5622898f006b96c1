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
        return !isEncrypted() && !beforeAt().equals(username());
    }

    /** The name without realm or decoration, one character per byte. */
    public String username() {
        if (isEncrypted()) {
            return "";
        }
        String name = beforeAt();
        return name.substring(Math.max(name.lastIndexOf('!'), name.lastIndexOf('/')) + 1);
    }

    /** The home realm, or empty. */
    public String realm() {
        String name = beforeAt();
        int bang = name.lastIndexOf('!');
        if (bang >= 0) {
            return name.substring(name.lastIndexOf('!', bang - 1) + 1, bang);
        }
        return name.length() == bytes.size()
                ? ""
                : bytes.from(name.length() + 1).latin1();
    }

    /** This name in a realm, unless it has one already. */
    public Nai inRealm(String realm) {
        return realm.isEmpty() || beforeAt().length() < bytes.size()
                ? this
                : new Nai(Octets.concat(bytes, Octets.fromLatin1("@" + realm)));
    }

    /** The method that the leading digit asks for. */
    public Optional<EapMethod> method() {
        return prefix().map(Prefix::method);
    }

    /** What the leading digit claims that this is. Empty for an anonymous identity, with or without a digit. */
    public Optional<IdentityKind> kind() {
        return isAnonymous() ? Optional.empty() : prefix().map(Prefix::kind);
    }

    /** The IMSI of a well-formed permanent identity, whichever method's digit leads it. */
    public Optional<Imsi> imsi() {
        return kind().filter(IdentityKind.PERMANENT::equals)
                .flatMap(kind -> Imsi.parse(username().substring(1)).toOptional());
    }

    public boolean isAnonymous() {
        String name = username();
        String withoutDigit = !name.isEmpty() && Character.isDigit(name.charAt(0)) ? name.substring(1) : name;
        return withoutDigit.isEmpty() || withoutDigit.equalsIgnoreCase("anonymous");
    }

    /** A full-length IMSI that someone may have configured without the method's digit. */
    public boolean looksLikeBareImsi() {
        return username().length() == Imsi.MAX_DIGITS
                && Imsi.parse(username()).toOptional().isPresent();
    }

    private Optional<Prefix> prefix() {
        String name = username();
        return name.isEmpty() ? Optional.empty() : Optional.ofNullable(PREFIXES.get(name.charAt(0)));
    }

    private String beforeAt() {
        String text = bytes.latin1();
        int at = text.indexOf('@');
        return at < 0 ? text : text.substring(0, at);
    }

    @Override
    public String toString() {
        return bytes.printable();
    }
}
