package dev.quintet.peer.terminal;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.CommandApdu;
import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.Instruction;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A record of EF_DIR (TS 102 221 section 13.1). */
public record Application(Octets aid, Octets label, Optional<EapEdition.Listing> eap) {
    public boolean isUsim() {
        return aid.startsWith(Codings.USIM_AID_PREFIX);
    }

    /** None on a 2G SIM, or on a card without EF_DIR. */
    static List<Application> listedOn(CardLink link) throws MalformedException {
        Optional<Octets> header = link.isSpoken() ? link.find(Codings.EF_DIR, "EF_DIR") : Optional.empty();
        if (header.isEmpty()) {
            return List.of();
        }
        Octets descriptor = new OctetReader(CardLink.field(header.get(), "EF_DIR's descriptor", Codings.TAG_DESCRIPTOR))
                .take(5, "EF_DIR's descriptor");
        List<Application> applications = new ArrayList<>();
        for (int number = 1; number <= descriptor.u8(4); number++) {
            Octets entry = CardLink.expectOk(
                    link.send(
                            Instruction.READ_RECORD,
                            number,
                            Codings.ABSOLUTE_RECORD,
                            Octets.EMPTY,
                            Math.min(descriptor.u16(2), CommandApdu.MAX_LE)),
                    "READ RECORD EF_DIR");
            // One record that we cannot read must not hide the others.
            Parsed.by(() -> parse(entry)).toOptional().ifPresent(applications::add);
        }
        return applications;
    }

    private static Application parse(Octets entry) throws MalformedException {
        Octets template = Tlv.find(entry, Codings.TAG_APPLICATION).orElse(Octets.EMPTY);
        return new Application(
                Tlv.find(template, Codings.TAG_AID).orElseThrow(() -> new MalformedException("the record is unused")),
                Tlv.find(template, Codings.TAG_LABEL).orElse(Octets.EMPTY),
                Parsed.by(() -> EapEdition.listingIn(template)).toOptional().flatMap(listing -> listing));
    }
}
