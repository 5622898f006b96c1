package dev.quintet.server;

import dev.quintet.core.bytes.Octets;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.history.HistorySettings;
import dev.quintet.server.hlrapi.HlrApiSettings;
import dev.quintet.server.identity.PseudonymSettings;
import dev.quintet.server.identity.ReauthSettings;
import dev.quintet.server.policy.PolicySettings;
import dev.quintet.server.privacy.PrivacySettings;
import dev.quintet.server.radius.AccountingSettings;
import dev.quintet.server.radius.RadiusSettings;
import dev.quintet.server.radius.radsec.RadSecSettings;
import dev.quintet.server.runtime.EapSettings;
import dev.quintet.server.store.ConversationSettings;
import dev.quintet.server.vectors.VectorSettings;
import dev.quintet.wire.radius.AttributeDictionary;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The {@code quintet.*} settings of the server. */
public record ServerSettings(
        @DefaultValue RadiusSettings radius,
        @DefaultValue RadSecSettings radsec,
        @DefaultValue AccountingSettings accounting,
        @DefaultValue PolicySettings policy,
        @DefaultValue EapSettings eap,
        @DefaultValue PrivacySettings privacy,
        @DefaultValue PseudonymSettings pseudonyms,
        @DefaultValue ReauthSettings reauth,
        @DefaultValue ConversationSettings conversations,
        @DefaultValue HistorySettings history,
        @DefaultValue VectorSettings vectors,
        @DefaultValue HlrApiSettings hlr) {

    public ServerSettings {
        // With dictionary files the policy is checked when they are loaded: an HLR with these settings may lack them.
        if (radius.dictionaries().isEmpty()) {
            policy.check(AttributeDictionary.builtIn());
        }
    }

    /** Reads the dictionary files, and checks the policy against them. */
    public AttributeDictionary loadDictionary() {
        AttributeDictionary dictionary = radius.loadDictionary();
        policy.check(dictionary);
        return dictionary;
    }

    MethodOptions methodOptions() {
        return new MethodOptions(
                eap.allowedMethods(),
                eap.triplets(),
                eap.resultIndication(),
                eap.checkcode(),
                eap.biddingPolicy(),
                eap.resync(),
                Octets.utf8(eap.networkName()),
                eap.kdfs(),
                new MethodOptions.Identities(
                        eap.requestIdentity(), pseudonyms.enabledMethods(), reauth.enabledMethods(), reauth.maxCount()),
                conversations.maxRounds(),
                eap.forwardSecrecyPolicy(),
                privacy.requireEncryption());
    }
}
