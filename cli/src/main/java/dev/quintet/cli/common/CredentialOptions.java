package dev.quintet.cli.common;

import dev.quintet.core.sim.CredentialField;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A flag for each field of {@link Credentials}. They stay text here, since what is valid depends on the algorithm. */
public final class CredentialOptions {
    @Option(
            names = "--algorithm",
            paramLabel = "A",
            description = "milenage (default), tuak, xor, comp128v1, comp128v2, comp128v3 or fixed.")
    private @Nullable String algorithm;

    @Option(names = "--k", paramLabel = "HEX", description = "The key K or Ki, 32 hex digits. TUAK also takes 64.")
    private @Nullable String k;

    @Option(names = "--opc", paramLabel = "HEX", description = "OPc, 32 hex digits, or TUAK's TOPc, 64.")
    private @Nullable String opc;

    @Option(names = "--op", paramLabel = "HEX", description = "OP or TOP, in place of --opc.")
    private @Nullable String op;

    @Option(
            names = "--res-length",
            paramLabel = "BYTES",
            description = "The length of RES. Default: 8, and 16 for xor.")
    private @Nullable String resLength;

    @Option(names = "--constants", paramLabel = "C1,..,C5", description = "Milenage's c1 to c5, 32 hex digits each.")
    private @Nullable String constants;

    @Option(
            names = "--rotations",
            paramLabel = "R1,..,R5",
            description = "Milenage's r1 to r5, in bits. Default: 64,0,32,64,96.")
    private @Nullable String rotations;

    @Option(
            names = "--sres-derivation",
            paramLabel = "N",
            description = "GSM-Milenage's SRES derivation: 1 (default) or 2.")
    private @Nullable String sresDerivation;

    @Option(names = "--keccak-iterations", paramLabel = "N", description = "TUAK's iterations. Default: 1.")
    private @Nullable String keccakIterations;

    @Option(names = "--mac-length", paramLabel = "BYTES", description = "TUAK's MAC length. EAP carries only 8.")
    private @Nullable String macLength;

    @Option(names = "--ck-length", paramLabel = "BYTES", description = "TUAK's CK length. EAP carries only 16.")
    private @Nullable String ckLength;

    @Option(names = "--ik-length", paramLabel = "BYTES", description = "TUAK's IK length. EAP carries only 16.")
    private @Nullable String ikLength;

    @Option(
            names = "--gsm-algorithm",
            paramLabel = "A",
            description = "A separate algorithm for EAP-SIM: comp128v1, comp128v2, comp128v3 or xor.")
    private @Nullable String gsmAlgorithm;

    @Option(names = "--gsm-k", paramLabel = "HEX", description = "The key for --gsm-algorithm. Default: --k.")
    private @Nullable String gsmK;

    @Option(
            names = "--triplets",
            paramLabel = "LIST",
            description = "Fixed triplets in place of a key: RAND:SRES:Kc,...")
    private @Nullable String triplets;

    @Option(
            names = "--quintets",
            paramLabel = "LIST",
            description = "Fixed quintets in place of a key: RAND:AUTN:RES:CK:IK,...")
    private @Nullable String quintets;

    @Option(names = "--wlan-k", paramLabel = "HEX", description = "An independent key for the WLAN application.")
    private @Nullable String wlanK;

    @Option(names = "--wlan-opc", paramLabel = "HEX", description = "The OPc or TOPc for --wlan-k.")
    private @Nullable String wlanOpc;

    @Option(names = "--wlan-op", paramLabel = "HEX", description = "OP or TOP, in place of --wlan-opc.")
    private @Nullable String wlanOp;

    public Map<CredentialField, String> given() {
        Map<CredentialField, String> given = new EnumMap<>(CredentialField.class);
        BiConsumer<CredentialField, @Nullable String> flag =
                (field, text) -> Optional.ofNullable(text).ifPresent(value -> given.put(field, value));
        flag.accept(CredentialField.ALGORITHM, algorithm);
        flag.accept(CredentialField.K, k);
        flag.accept(CredentialField.OPC, opc);
        flag.accept(CredentialField.OP, op);
        flag.accept(CredentialField.RES_LENGTH, resLength);
        flag.accept(CredentialField.CONSTANTS, constants);
        flag.accept(CredentialField.ROTATIONS, rotations);
        flag.accept(CredentialField.SRES_DERIVATION, sresDerivation);
        flag.accept(CredentialField.KECCAK_ITERATIONS, keccakIterations);
        flag.accept(CredentialField.MAC_LENGTH, macLength);
        flag.accept(CredentialField.CK_LENGTH, ckLength);
        flag.accept(CredentialField.IK_LENGTH, ikLength);
        flag.accept(CredentialField.GSM_ALGORITHM, gsmAlgorithm);
        flag.accept(CredentialField.GSM_K, gsmK);
        flag.accept(CredentialField.TRIPLETS, triplets);
        flag.accept(CredentialField.QUINTETS, quintets);
        flag.accept(CredentialField.WLAN_K, wlanK);
        flag.accept(CredentialField.WLAN_OPC, wlanOpc);
        flag.accept(CredentialField.WLAN_OP, wlanOp);
        return given;
    }
}
