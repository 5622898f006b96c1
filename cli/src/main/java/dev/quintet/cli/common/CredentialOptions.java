package dev.quintet.cli.common;

import dev.quintet.core.sim.CredentialField;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** A flag for each field of {@link Credentials}. They stay text here, since what is valid depends on the algorithm. */
public final class CredentialOptions {
    private final Map<CredentialField, String> given = new EnumMap<>(CredentialField.class);

    public Map<CredentialField, String> given() {
        return Collections.unmodifiableMap(given);
    }

    @Option(
            names = "--algorithm",
            paramLabel = "A",
            description = "milenage (default), tuak, xor, comp128v1, comp128v2, comp128v3 or fixed.")
    void algorithm(String text) {
        given.put(CredentialField.ALGORITHM, text);
    }

    @Option(names = "--k", paramLabel = "HEX", description = "The key K or Ki, 32 hex digits. TUAK also takes 64.")
    void k(String text) {
        given.put(CredentialField.K, text);
    }

    @Option(names = "--opc", paramLabel = "HEX", description = "OPc, 32 hex digits, or TUAK's TOPc, 64.")
    void opc(String text) {
        given.put(CredentialField.OPC, text);
    }

    @Option(names = "--op", paramLabel = "HEX", description = "OP or TOP, in place of --opc.")
    void op(String text) {
        given.put(CredentialField.OP, text);
    }

    @Option(
            names = "--res-length",
            paramLabel = "BYTES",
            description = "The length of RES. Default: 8, and 16 for xor.")
    void resLength(String text) {
        given.put(CredentialField.RES_LENGTH, text);
    }

    @Option(names = "--constants", paramLabel = "C1,..,C5", description = "Milenage's c1 to c5, 32 hex digits each.")
    void constants(String text) {
        given.put(CredentialField.CONSTANTS, text);
    }

    @Option(
            names = "--rotations",
            paramLabel = "R1,..,R5",
            description = "Milenage's r1 to r5, in bits. Default: 64,0,32,64,96.")
    void rotations(String text) {
        given.put(CredentialField.ROTATIONS, text);
    }

    @Option(
            names = "--sres-derivation",
            paramLabel = "N",
            description = "GSM-Milenage's SRES derivation: 1 (default) or 2.")
    void sresDerivation(String text) {
        given.put(CredentialField.SRES_DERIVATION, text);
    }

    @Option(names = "--keccak-iterations", paramLabel = "N", description = "TUAK's iterations. Default: 1.")
    void keccakIterations(String text) {
        given.put(CredentialField.KECCAK_ITERATIONS, text);
    }

    @Option(names = "--mac-length", paramLabel = "BYTES", description = "TUAK's MAC length. EAP carries only 8.")
    void macLength(String text) {
        given.put(CredentialField.MAC_LENGTH, text);
    }

    @Option(names = "--ck-length", paramLabel = "BYTES", description = "TUAK's CK length. EAP carries only 16.")
    void ckLength(String text) {
        given.put(CredentialField.CK_LENGTH, text);
    }

    @Option(names = "--ik-length", paramLabel = "BYTES", description = "TUAK's IK length. EAP carries only 16.")
    void ikLength(String text) {
        given.put(CredentialField.IK_LENGTH, text);
    }

    @Option(
            names = "--gsm-algorithm",
            paramLabel = "A",
            description = "A separate algorithm for EAP-SIM: comp128v1, comp128v2, comp128v3 or xor.")
    void gsmAlgorithm(String text) {
        given.put(CredentialField.GSM_ALGORITHM, text);
    }

    @Option(names = "--gsm-k", paramLabel = "HEX", description = "The key for --gsm-algorithm. Default: --k.")
    void gsmK(String text) {
        given.put(CredentialField.GSM_K, text);
    }

    @Option(
            names = "--triplets",
            paramLabel = "LIST",
            description = "Fixed triplets in place of a key: RAND:SRES:Kc,...")
    void triplets(String text) {
        given.put(CredentialField.TRIPLETS, text);
    }

    @Option(
            names = "--quintets",
            paramLabel = "LIST",
            description = "Fixed quintets in place of a key: RAND:AUTN:RES:CK:IK,...")
    void quintets(String text) {
        given.put(CredentialField.QUINTETS, text);
    }

    @Option(names = "--wlan-k", paramLabel = "HEX", description = "An independent key for the WLAN application.")
    void wlanK(String text) {
        given.put(CredentialField.WLAN_K, text);
    }

    @Option(names = "--wlan-opc", paramLabel = "HEX", description = "The OPc or TOPc for --wlan-k.")
    void wlanOpc(String text) {
        given.put(CredentialField.WLAN_OPC, text);
    }

    @Option(names = "--wlan-op", paramLabel = "HEX", description = "OP or TOP, in place of --wlan-opc.")
    void wlanOp(String text) {
        given.put(CredentialField.WLAN_OP, text);
    }
}
