package dev.quintet.card.uicc;

import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.EapCodings;
import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The application of TS 102 310: one client and one DF_EAP for each method, and EAP AUTHENTICATE. */
final class EapApplication {
    private static final int FIRST_DF_EAP = 0x6d34;
    private static final int LAST_KEY = 0x9f;

    private final Map<Integer, EapClient> clientOfDirectory = new LinkedHashMap<>();
    private final CommandChain chain = new CommandChain();
    private final PinGuard pin;
    private final Node.Directory directory;
    private final EapEdition.Listing listing;

    EapApplication(CardMemory memory, WlanSubscription subscription, PinGuard pin, Randomness randomness)
            throws MalformedException {
        this.pin = pin;
        EapEdition edition = memory.read(Entry.EAP_EDITION, EapEdition::parse);
        Map<Integer, Integer> directoryOfType = new LinkedHashMap<>();
        for (EapMethod method : subscription.methods()) {
            int id = FIRST_DF_EAP + clientOfDirectory.size();
            clientOfDirectory.put(id, new EapClient(method, subscription, memory, randomness));
            directoryOfType.put(method.type(), id);
        }
        List<EapClient> clients = List.copyOf(clientOfDirectory.values());
        List<Node> children = new ArrayList<>(List.of(subscription.policyFile()));
        clientOfDirectory.forEach((id, client) ->
                children.add(new Node.Directory(id, Octets.EMPTY, EapFiles.of(client, clients, edition))));
        this.directory = new Node.Directory(Node.Directory.CURRENT_ADF, EapCodings.AID, children);
        this.listing = new EapEdition.Listing(edition, directoryOfType, Octets.utf8("Quintet"));
    }

    Node.Directory directory() {
        return directory;
    }

    EapEdition.Listing listing() {
        return listing;
    }

    /** Section 5.3: selecting the application resets every client. */
    void reset() {
        chain.clear();
        clientOfDirectory.values().forEach(EapClient::reset);
    }

    /** Any other command ends a chain (ISO 7816-4 section 5.1.1.1). */
    void interrupt() {
        chain.clear();
    }

    Octets authenticate(CommandApdu command, int currentDirectory) throws Rejected {
        EapClient client = clientOfDirectory.get(currentDirectory);
        if (client == null) {
            throw new Rejected(Status.WRONG_DIRECTORY);
        }
        Rejected.unless(
                command.p1() == client.method().type()
                        && command.p2() >= EapCodings.FIRST_KEY
                        && command.p2() <= LAST_KEY,
                Status.WRONG_PARAMETERS);
        Rejected.unless(command.p2() == EapCodings.FIRST_KEY, Status.NO_SUCH_KEY);
        Rejected.unless(pin.isSatisfied(), Status.ACCESS_DENIED);
        Optional<Octets> data =
                chain.add(Octets.of(command.p1()), command.data(), (command.cla() & CommandApdu.CHAINING) == 0);
        // What follows the packet is "method related data", which these methods do not have.
        return data.isEmpty()
                ? Octets.EMPTY
                : client.receive(EapPacket.parse(data.get()).orThrow(problem -> new Rejected(Status.EAP_IGNORED)));
    }
}
