package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.SimCard;
import dev.quintet.core.sim.Triplet;
import java.util.List;
import java.util.stream.Stream;

/** AUTHENTICATE (TS 31.102 section 7.1.2) and RUN GSM ALGORITHM (TS 51.011 section 9.2.16). */
final class AuthenticateCommand {
    private final KeyVault vault;
    private final FileCommands files;
    private final PinGuard pin;

    AuthenticateCommand(KeyVault vault, FileCommands files, PinGuard pin) {
        this.vault = vault;
        this.files = files;
        this.pin = pin;
    }

    Octets run(CommandApdu command, Dialect dialect) throws Rejected {
        boolean gsm = dialect == Dialect.GSM;
        int context = command.p1p2();
        Rejected.unless(
                gsm ? context == 0 : context == Codings.GSM_CONTEXT || context == Codings.UMTS_CONTEXT,
                Status.WRONG_PARAMETERS);
        Rejected.unless(gsm ? files.isInGsm() : files.isInUsim(), Status.WRONG_DIRECTORY);
        Rejected.unless(pin.isSatisfied(), Status.ACCESS_DENIED);
        Octets data = command.data();
        if (gsm) {
            Rejected.unless(data.size() == Rand.SIZE, Status.WRONG_LENGTH);
            Triplet triplet = vault.runGsm(new Rand(data));
            return Octets.concat(triplet.sres().reveal(), triplet.kc().reveal());
        }
        if (context == Codings.GSM_CONTEXT) {
            Triplet triplet = vault.runGsm(new Rand(blocks(data, 1).get(0)));
            return counted(triplet.sres(), triplet.kc());
        }
        Rejected.unless(vault.runsAka(), Status.UNSUPPORTED_CONTEXT);
        List<Octets> challenge = blocks(data, 2);
        return runAka(new Rand(challenge.get(0)), new Autn(challenge.get(1)));
    }

    private Octets runAka(Rand rand, Autn autn) throws Rejected {
        SimCard.AkaAnswer answer = vault.runAka(rand, autn);
        if (answer instanceof SimCard.AkaAnswer.Accepted accepted) {
            Secret kc = Triplet.convert(rand, accepted.res(), accepted.keys()).kc();
            return Octets.concat(
                    Octets.of(Codings.TAG_AKA_SUCCESS),
                    counted(
                            accepted.res(),
                            accepted.keys().ck(),
                            accepted.keys().ik(),
                            kc));
        }
        if (answer instanceof SimCard.AkaAnswer.OutOfSync stale) {
            return Tlv.encode(Codings.TAG_AKA_OUT_OF_SYNC, stale.auts().bytes());
        }
        throw new Rejected(Status.AUTN_MAC_FAILURE);
    }

    /** RAND and AUTN: 16 bytes each, behind a length. */
    private static List<Octets> blocks(Octets data, int count) throws Rejected {
        Rejected.unless(data.size() == count * (1 + Rand.SIZE), Status.WRONG_LENGTH);
        List<Octets> fields = data.split(1 + Rand.SIZE);
        Rejected.unless(fields.stream().allMatch(field -> field.u8(0) == Rand.SIZE), Status.WRONG_DATA);
        return fields.stream().map(field -> field.from(1)).toList();
    }

    private static Octets counted(Secret... values) {
        return Octets.concat(
                Stream.of(values).map(value -> Codings.counted(value.reveal())).toList());
    }
}
