package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.card.storage.CardMemory;
import dev.quintet.card.storage.CardProfile;
import dev.quintet.card.storage.Entry;
import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import java.util.List;

/** The card's files, after TS 102 221 section 13, TS 31.102 section 4.2 and TS 51.011 section 10. */
record FileTree(Node.Directory master, Node.Directory gsm, Node.Directory usim, List<Node.Directory> applications) {
    private static final Octets USIM_AID = Octets.concat(Codings.USIM_AID_PREFIX, Octets.fromHex("ffffffff8907090000"));

    private static final int DIR_RECORD_SIZE = 64;
    private static final int ICCID_SIZE = 10;

    static FileTree of(CardMemory memory, Node.Directory wlanSim, EapApplication eap) throws MalformedException {
        List<Node> subscription = List.of(
                transparent(Codings.EF_IMSI, Node.Access.PIN, Codings.encodeImsi(memory.read(Entry.IMSI, Imsi::parse))),
                transparent(
                        Codings.EF_AD,
                        Node.Access.ALWAYS,
                        Octets.of(0, 0, 0, memory.readNumber(Entry.MNC_LENGTH, 2, 3))));
        Node.Directory gsm = new Node.Directory(Codings.DF_GSM, Octets.EMPTY, subscription);
        Node.Directory usim = new Node.Directory(Node.Directory.CURRENT_ADF, USIM_AID, subscription);
        Node.Directory master = new Node.Directory(
                Codings.MF,
                Octets.EMPTY,
                List.of(
                        Node.Elementary.fixed(
                                Codings.EF_DIR,
                                Node.Access.ALWAYS,
                                DIR_RECORD_SIZE,
                                Octets.concat(
                                        applicationRecord(USIM_AID, "USIM", Octets.EMPTY),
                                        applicationRecord(wlanSim.aid(), "WLAN-SIM", Octets.EMPTY),
                                        applicationRecord(
                                                eap.directory().aid(),
                                                "WLAN",
                                                eap.listing().encode()))),
                        transparent(
                                Codings.EF_ICCID,
                                Node.Access.ALWAYS,
                                Bcd.encode(memory.read(Entry.ICCID, CardProfile::parseIccid))
                                        .padTo(ICCID_SIZE, 0xff)),
                        gsm));
        return new FileTree(master, gsm, usim, List.of(usim, wlanSim, eap.directory()));
    }

    private static Node transparent(int id, Node.Access read, Octets content) {
        return Node.Elementary.fixed(id, read, 0, content);
    }

    private static Octets applicationRecord(Octets aid, String label, Octets more) {
        return Tlv.encode(
                        Codings.TAG_APPLICATION,
                        Tlv.encode(Codings.TAG_AID, aid),
                        Tlv.encode(Codings.TAG_LABEL, Octets.utf8(label)),
                        more)
                .padTo(DIR_RECORD_SIZE, 0xff);
    }
}
