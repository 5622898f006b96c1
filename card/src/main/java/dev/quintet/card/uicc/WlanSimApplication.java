package dev.quintet.card.uicc;

import dev.quintet.card.apdu.CardIdentity;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.ResponseApdu;
import dev.quintet.card.apdu.Status;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.message.MethodMessage;
import dev.quintet.core.message.Subtype;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The commands of the WLAN-SIM Specification 1.0, section 5. */
final class WlanSimApplication {
    private static final Octets VERSION = Octets.ofNumber(MethodConstants.SIM_VERSION, 2);

    private final WlanSubscription subscription;
    private final WlanSimIdentities identities;
    private final PinGuard pin;
    private final Transport transport;
    private final Randomness randomness;
    private final CommandChain chain = new CommandChain();
    private final List<Octets> webForm = new ArrayList<>();
    private final Node.Directory directory;
    private Octets nonce = Octets.EMPTY;
    private Octets versionList = Octets.EMPTY;

    WlanSimApplication(
            CardMemory memory, WlanSubscription subscription, PinGuard pin, Transport transport, Randomness randomness)
            throws MalformedException {
        this.subscription = subscription;
        this.identities = new WlanSimIdentities(subscription, memory);
        this.pin = pin;
        this.transport = transport;
        this.randomness = randomness;
        this.directory = new Node.Directory(
                Node.Directory.CURRENT_ADF,
                memory.read(Entry.WLAN_SIM_AID, WlanSimCodings::parseAid),
                List.of(subscription.policyFile()));
        for (int i = 0; i < WlanSimCodings.WEB_FORM_STRINGS; i++) {
            webForm.add(memory.find(Entry.WEB_FORM + i, hex -> Octets.parseHex(hex, WlanSimCodings.WEB_FORM_SIZE))
                    .orElse(Octets.EMPTY.padTo(WlanSimCodings.WEB_FORM_SIZE, ' ')));
        }
    }

    Node.Directory directory() {
        return directory;
    }

    void reset() {
        identities.reset();
        chain.clear();
        nonce = Octets.EMPTY;
        versionList = Octets.EMPTY;
    }

    ResponseApdu run(CommandApdu command) throws Rejected {
        if (command.ins() != WlanSimCodings.PROCESS_EAP) {
            chain.clear();
        }
        return switch (command.ins()) {
            case WlanSimCodings.IDENTITY -> identity(command);
            case WlanSimCodings.GET_RANDOM -> random(command);
            case WlanSimCodings.PROCESS_EAP -> transport.hold(processEap(command), Dialect.GSM);
            case WlanSimCodings.GET_PROFILE_DATA -> profileData(command);
            case WlanSimCodings.GET_CURRENT_VERSION -> version(command);
            default -> throw new Rejected(Status.UNKNOWN_INSTRUCTION);
        };
    }

    /** Without Le the answer is 9F xx, and with Le 00 it is 6C xx. */
    private ResponseApdu identity(CommandApdu command) throws Rejected {
        Rejected.unless(command.p1() == 0, Status.WRONG_PARAMETERS);
        Rejected.unless(pin.isSatisfied(), Status.ACCESS_DENIED);
        CardIdentity identity = identities.choose(command.p2());
        Octets answer = identity.encode();
        if (command.le() == CommandApdu.MAX_LE && command.data().isEmpty()) {
            return Dialect.UICC.correctLe(answer.size());
        }
        boolean held = command.le() == 0 && command.data().isEmpty();
        ResponseApdu response = held ? transport.hold(answer, Dialect.GSM) : exactly(answer, command);
        identities.handOut(command.p2(), identity);
        return response;
    }

    private ResponseApdu random(CommandApdu command) throws Rejected {
        Rejected.unless(command.p1p2() == 0, Status.WRONG_PARAMETERS);
        ResponseApdu response = exactly(randomness.next(MethodConstants.NONCE_SIZE), command);
        nonce = response.data();
        return response;
    }

    private ResponseApdu profileData(CommandApdu command) throws Rejected {
        Rejected.unless(
                command.p1() == WlanSimCodings.WEB_FORM && command.p2() < webForm.size(), Status.WRONG_PARAMETERS);
        Rejected.unless(pin.isSatisfied(), Status.ACCESS_DENIED);
        return exactly(webForm.get(command.p2()), command);
    }

    private ResponseApdu version(CommandApdu command) throws Rejected {
        if (command.p1p2() == WlanSimCodings.SPECIFICATION_VERSION) {
            return exactly(VERSION, command);
        }
        Rejected.unless(command.p1p2() == WlanSimCodings.EAP_SIM_VERSION, Status.WRONG_PARAMETERS);
        Octets offered = command.data();
        Rejected.unless(
                !offered.isEmpty()
                        && offered.size() % 2 == 0
                        && offered.size() <= CommandApdu.MAX_LC
                        && command.le() != 1,
                Status.WRONG_LENGTH);
        versionList = offered.split(2).contains(VERSION) ? offered : Octets.EMPTY;
        Rejected.unless(!versionList.isEmpty(), Status.VERSION_NOT_OFFERED);
        return transport.hold(VERSION, Dialect.GSM);
    }

    private Octets processEap(CommandApdu command) throws Rejected {
        Rejected.unless(
                (command.p1() & ~WlanSimCodings.LAST_BLOCK) == 0 && command.p2() <= WlanSimCodings.AS_PERMANENT,
                Status.WRONG_PARAMETERS);
        Rejected.unless(pin.isSatisfied(), Status.ACCESS_DENIED);
        Optional<Octets> packet = chain.add(Octets.of(command.p2()), command.data(), command.p1() != 0);
        if (packet.isEmpty()) {
            return Octets.EMPTY;
        }
        CardIdentity selected = identities.selected();
        return authenticate(
                parseRequest(packet.get()),
                command.p2() == WlanSimCodings.AS_PERMANENT ? identities.permanent() : selected);
    }

    private Octets authenticate(MethodMessage request, CardIdentity identity) throws Rejected {
        Octets nonceMt = nonce;
        nonce = Octets.EMPTY;
        WlanSimRound round = new WlanSimRound(subscription, identities);
        if (request.subtype() == Subtype.REAUTHENTICATION) {
            Rejected.unless(identities.memory().reauth().isPresent(), Status.NO_FULL_AUTHENTICATION);
            Rejected.unless(identity.kind() == IdentityKind.REAUTH, Status.IDENTITY_CONTRADICTS);
            return round.fast(request.packet(), randomness);
        }
        Rejected.unless(!nonceMt.isEmpty(), Status.NO_RANDOM);
        Rejected.unless(!versionList.isEmpty(), Status.NO_VERSION);
        return round.full(request.packet(), identity.nai(), versionList, nonceMt);
    }

    private static MethodMessage parseRequest(Octets bytes) throws Rejected {
        return EapPacket.parse(bytes)
                .toOptional()
                .filter(packet -> packet.code() == EapPacket.Code.REQUEST && packet.type() == EapMethod.SIM.type())
                .flatMap(packet -> MethodMessage.parse(packet).toOptional())
                .filter(message ->
                        message.subtype() == Subtype.SIM_CHALLENGE || message.subtype() == Subtype.REAUTHENTICATION)
                .orElseThrow(() -> new Rejected(Status.BAD_EAP_PACKET));
    }

    private static ResponseApdu exactly(Octets answer, CommandApdu command) throws Rejected {
        Rejected.unless(command.data().isEmpty() && command.le() == answer.size(), Status.WRONG_LENGTH);
        return new ResponseApdu(answer, ResponseApdu.OK);
    }
}
