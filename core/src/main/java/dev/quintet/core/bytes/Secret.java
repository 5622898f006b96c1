package dev.quintet.core.bytes;

/** Key material, which never shows in {@code toString}. */
public record Secret(Octets reveal) {
    public static Secret fromHex(String hex) {
        return new Secret(Octets.fromHex(hex));
    }

    public Secret slice(int from, int to) {
        return new Secret(reveal.slice(from, to));
    }

    @Override
    public String toString() {
        return "<secret>";
    }
}
