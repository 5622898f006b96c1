package dev.quintet.core.sim;

import static dev.quintet.core.sim.Samples.K;
import static dev.quintet.core.sim.Samples.OPC;
import static dev.quintet.core.sim.Samples.fields;
import static dev.quintet.core.sim.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            opc=$C                                       | k is missing
            k=$K                                         | opc or op is missing
            k=$K opc=$C op=$OP                           | opc and op are both given: give only one
            k=$K ki=$K opc=$C                            | k is given under two names
            $K=1                                         | a field is none of algorithm, k, op, opc,
            algorithm=$K                                 | algorithm must be one of milenage, tuak, xor, comp128v1,
            k=$Kzz opc=$C                                | k must hold hex digits only
            k=$K0 opc=$C                                 | k must have an even number of hex digits
            k=$K$K opc=$C                                | k must be 32 hex digits, not 64
            k=$K opc=$C00                                | opc must be 32 hex digits, not 34
            k=$K op=00                                   | op must be 32 hex digits, not 2
            k=$K opc=$C resLength=3                      | resLength must be from 4 to 8 bytes for milenage
            k=$K opc=$C resLength=9                      | resLength must be from 4 to 8 bytes for milenage
            k=$K opc=$C resLength=-4                     | resLength must be a whole number, 255 at most
            k=$K opc=$C resLength=264                    | resLength must be a whole number, 255 at most
            k=$K opc=$C sresDerivation=0                 | sresDerivation must be from 1 to 2
            k=$K opc=$C sresDerivation=3                 | sresDerivation must be from 1 to 2
            k=$K opc=$C constants=$X,$X,$X,$X            | constants must be c1 to c5, of 32 hex digits each
            k=$K opc=$C constants=$X,$X,$X,$X,00         | constants must be c1 to c5, of 32 hex digits each
            k=$K opc=$C rotations=1,2,3,4,128            | rotations must be r1 to r5, each from 0 to 127
            k=$K opc=$C rotations=1,2,3,4,5,6            | rotations must be r1 to r5, each from 0 to 127
            k=$K opc=$C keccakIterations=1               | keccakIterations does not go with the algorithm milenage
            k=$K opc=$C triplets=$T                      | triplets does not go with the algorithm milenage
            k=$K opc=$C gsmK=$X                          | gsmK needs gsmAlgorithm
            k=$K opc=$C gsmAlgorithm=tuak                | gsmAlgorithm must be comp128v1, comp128v2, comp128v3 or xor
            k=$K opc=$C gsmAlgorithm=xor gsmK=00         | gsmK must be 32 hex digits, not 2
            k=$K opc=$C wlanOpc=$C                       | wlanK is missing
            k=$K opc=$C wlanK=$X                         | wlanOpc or wlanOp is missing
            k=$K opc=$C wlanK=$X wlanOp=$C wlanOpc=$C    | wlanOpc and wlanOp are both given
            k=$K opc=$C wlanK=$K wlanOpc=$C              | wlanK must differ from the cellular keys
            k=$K opc=$C gsmAlgorithm=xor gsmK=$X wlanK=$X | wlanK must differ from the cellular keys
            algorithm=tuak k=$K00 opc=$C$C               | k must be 32 or 64 hex digits, not 34
            algorithm=tuak k=$K opc=$C                   | opc must be 64 hex digits, not 32
            algorithm=tuak k=$K opc=$C$C macLength=16    | macLength must be 8 bytes: AUTN and AUTS carry no other
            algorithm=tuak k=$K opc=$C$C ckLength=32     | ckLength must be 16 bytes: EAP-AKA and EAP-AKA' take no other
            algorithm=tuak k=$K opc=$C$C ikLength=32     | ikLength must be 16 bytes: EAP-AKA and EAP-AKA' take no other
            algorithm=tuak k=$K opc=$C$C resLength=32    | resLength must be 4, 8 or 16 bytes for tuak
            algorithm=tuak k=$K opc=$C$C resLength=12    | resLength must be 4, 8 or 16 bytes for tuak
            algorithm=tuak k=$K op=$C$C keccakIterations=0 | keccakIterations must be from 1 to 255
            algorithm=tuak k=$K opc=$C$C sresDerivation=2 | sresDerivation does not go with the algorithm tuak
            algorithm=tuak k=$K$X op=$C$C gsmAlgorithm=xor | gsmK is missing, and k is too long to serve for it
            algorithm=xor k=$K resLength=17              | resLength must be from 4 to 16 bytes for xor
            algorithm=xor k=$K opc=$C                    | opc does not go with the algorithm xor
            algorithm=xor k=$K wlanK=$X wlanOp=$C        | wlanOp does not go with the algorithm xor
            algorithm=comp128v1 k=$K gsmAlgorithm=xor    | gsmAlgorithm does not go with the algorithm comp128v1
            algorithm=fixed                              | triplets or quintets is missing
            algorithm=fixed k=$K triplets=$T             | k does not go with the algorithm fixed
            triplets=,                                   | triplets must have 1 to 256 entries, not 0
            triplets=$T,$T                               | triplets entry 2 repeats an earlier RAND
            triplets=$T,$X:00000000                      | triplets entry 2 must be RAND:SRES:Kc
            triplets=$T,$X:00000000:00000000             | triplets entry 2 must be RAND:SRES:Kc
            triplets=$Tzz                                | triplets entry 1 must be RAND:SRES:Kc
            quintets=$Q,$Q                               | quintets entry 2 repeats an earlier RAND
            quintets=$Q:00                               | quintets entry 1 must be RAND:AUTN:RES:CK:IK
            quintets=$X:$X:000000:$X:$X                  | quintets entry 1 must be RAND:AUTN:RES:CK:IK
            quintets=$X:$X:$X00:$X:$X                    | quintets entry 1 must be RAND:AUTN:RES:CK:IK
            quintets=$X:$X:$X:$X:$X$X                    | quintets entry 1 must be RAND:AUTN:RES:CK:IK
            """)
    void namesTheFieldAndNeverItsValue(String description, String complaint) {
        assertThat(problem(Credentials.parse(fields(description))))
                .startsWith(complaint)
                .doesNotContainPattern("[0-9a-f]{8}");
    }

    @Test
    void refusesAnOverlongFieldUnread() {
        assertThat(problem(Credentials.parse(Map.of("k", "z".repeat(Credentials.MAX_FIELD_LENGTH + 1)))))
                .isEqualTo("k must be 50000 characters at most");
    }

    @Test
    void callsFieldsWhatTheCallerDoes() {
        assertThat(problem(Credentials.parse(
                        Map.of(CredentialField.K, K, CredentialField.OPC, OPC, CredentialField.GSM_K, K),
                        CredentialField::flag)))
                .isEqualTo("--gsm-k needs --gsm-algorithm");
    }
}
