package dev.quintet.cli.peer;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Aes;
import dev.quintet.core.crypto.Hash;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;

/** Loads what an authentication will need on a second core, while the first reads the command line. */
public final class Preloader {
    private Preloader() {}

    public static void start() {
        Thread thread = new Thread(Preloader::load, "preloader");
        thread.setDaemon(true);
        thread.start();
    }

    private static void load() {
        Octets block = Randomness.secure().next(Aes.BLOCK);
        Aes.encryptCbc(new Secret(block), block, Hash.MD5.digest(Hash.SHA1.digest(block)));
        RadiusDictionary.describe(RadiusAttribute.of(RadiusAttribute.USER_NAME, "anonymous"));
    }
}
