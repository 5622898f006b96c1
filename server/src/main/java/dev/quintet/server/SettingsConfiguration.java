package dev.quintet.server;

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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes each section of the settings a bean, so that a package depends on its own alone. */
@Configuration(proxyBeanMethods = false)
class SettingsConfiguration {
    private static final Logger log = LoggerFactory.getLogger(SettingsConfiguration.class);

    @Bean
    RadiusSettings radiusSettings(ServerSettings all) {
        return all.radius();
    }

    @Bean
    RadSecSettings radSecSettings(ServerSettings all) {
        return all.radsec();
    }

    @Bean
    AccountingSettings accountingSettings(ServerSettings all) {
        return all.accounting();
    }

    @Bean
    PolicySettings policySettings(ServerSettings all) {
        return all.policy();
    }

    @Bean
    EapSettings eapSettings(ServerSettings all) {
        return all.eap();
    }

    @Bean
    PrivacySettings privacySettings(ServerSettings all) {
        return all.privacy();
    }

    @Bean
    PseudonymSettings pseudonymSettings(ServerSettings all) {
        return all.pseudonyms();
    }

    @Bean
    ReauthSettings reauthSettings(ServerSettings all) {
        return all.reauth();
    }

    @Bean
    ConversationSettings conversationSettings(ServerSettings all) {
        return all.conversations();
    }

    @Bean
    HistorySettings historySettings(ServerSettings all) {
        return all.history();
    }

    @Bean
    VectorSettings vectorSettings(ServerSettings all) {
        return all.vectors();
    }

    @Bean
    HlrApiSettings hlrApiSettings(ServerSettings all) {
        return all.hlr();
    }

    @Bean
    AttributeDictionary dictionary(ServerSettings all) {
        AttributeDictionary dictionary = all.loadDictionary();
        dictionary.warnings().forEach(warning -> log.warn("{}", warning));
        return dictionary;
    }

    @Bean
    MethodOptions methodOptions(ServerSettings all) {
        return all.methodOptions();
    }
}
