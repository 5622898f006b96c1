package dev.quintet.server.eap;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.IdentityKind;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Imsi;

/** Makes up the user names of pseudonyms and re-authentication identities. */
public interface IdentityIssuer {
    Nai issue(EapMethod method, IdentityKind kind, Imsi imsi);
}
