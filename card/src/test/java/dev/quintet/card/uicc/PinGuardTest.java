package dev.quintet.card.uicc;

import org.junit.jupiter.api.Test;

class PinGuardTest {
    private final TestCard card = new TestCard(TestCard.PIN_ENABLED);

    @Test
    void thePinGuardsTheImsiUntilTheNextReset() {
        String locked = TestCard.SELECT_USIM + " = 9000\n00a4000c026f07 = 9000\n00b0000001 = 6982";
        card.expect(locked).expect("""
            00200001 = 63c3
            0020000108 39393939ffffffff = 63c2
            0020000108 31323334ffffffff = 9000
            00b0000001 = 08 9000
            """);
        card.card.reset();
        card.expect(locked).expect("00200001 = 63c3");
    }

    @Test
    void threeWrongPinsBlockItUntilThePuk() {
        card.expect("""
            0020000108 39393939ffffffff = 63c2
            0020000108 39393939ffffffff = 63c1
            0020000108 39393939ffffffff = 63c0
            0020000108 31323334ffffffff = 6983
            002c000110 3030303030303030 35353535ffffffff = 63c9
            002c000110 3132333435363738 35353535ffffffff = 9000
            002c0001 = 63ca
            0020000108 35353535ffffffff = 9000
            """);
    }

    @Test
    void itCanBeChangedDisabledAndEnabled() {
        card.expect("""
            0024000110 31323334ffffffff 35ffffffffffffff = 6a80
            0024000110 31323334ffffffff 35353535ffffffff = 9000
            0028000108 35353535ffffffff = 6984
            0026000108 35353535ffffffff = 9000
            0020000108 35353535ffffffff = 6984
            0028000108 35353535ffffffff = 9000
            0020000208 35353535ffffffff = 6a88
            """);
    }

    @Test
    void chv1IsTheSamePin() {
        card.expect("""
            a020000108 39393939ffffffff = 9804
            00200001 = 63c2
            a020000108 39393939ffffffff = 9804
            a020000108 39393939ffffffff = 9840
            a02c000010 3132333435363738 35353535ffffffff = 9000
            a020000108 35353535ffffffff = 9000
            """);
    }
}
