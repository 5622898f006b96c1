package dev.quintet.card.uicc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.sim.Credentials;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Sqn;
import java.util.Map;
import java.util.Random;

/** A card with the key of TS 35.208 test set 1, driven in hex. */
public final class TestCard {
    public static final Imsi IMSI = new Imsi("001010000000001");
    public static final Milenage KEYS = new Milenage(
            Secret.fromHex("465b5ce8b199b49faa5f0a2ee238a6bc"), Secret.fromHex("cd63cb71954a9f4e48a5994e37a02baf"));
    public static final String RAND = "23553cbe9637a89d218ae64dae47bf35";
    public static final String PIN = "31323334ffffffff";
    public static final String SELECT_USIM = "00a4040c07a0000000871002";
    public static final Map<String, String> PIN_ENABLED = Map.of(Entry.PIN_ENABLED, "1");

    public final SoftwareCard card;

    public TestCard() {
        this(Map.of());
    }

    public TestCard(Map<String, String> entries) {
        this(Credentials.of(KEYS), entries, Randomness.from(new Random(1)));
    }

    public TestCard(Credentials credentials, Map<String, String> entries, Randomness randomness) {
        CardMemory memory = CardMemory.inProcess(CardProfile.of(IMSI, credentials, Sqn.ZERO));
        memory.write(entries);
        card = SoftwareCard.load(memory, randomness).orThrow(IllegalStateException::new);
    }

    public String send(String command) {
        return card.transmit(Octets.fromHex(command)).hex();
    }

    /** Sends the command, and fetches the answer that it announces. */
    public String fetch(String command) {
        String answer = send(command);
        return answer.matches("(61|9f)..") ? send(command.substring(0, 2) + "c00000" + answer.substring(2)) : answer;
    }

    /** Lines of a command, "=", and the whole answer. */
    public TestCard expect(String script) {
        script.lines().forEach(line -> {
            int split = line.indexOf('=');
            assertThat(send(line.substring(0, split)))
                    .as(line)
                    .isEqualTo(line.substring(split + 1).replace(" ", ""));
        });
        return this;
    }

    public static String counted(Octets value) {
        return Codings.counted(value).hex();
    }
}
