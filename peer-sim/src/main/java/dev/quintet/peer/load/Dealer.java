package dev.quintet.peer.load;

import dev.quintet.core.eap.EapMethod;

/** Deals methods and fast re-authentications in their exact shares, evenly interleaved. */
final class Dealer {
    private final Mix mix;
    private final int[] credit;
    private final int[] fastCredit = new int[EapMethod.values().length];
    private final int totalWeight;

    Dealer(Mix mix) {
        this.mix = mix;
        credit = new int[mix.shares().size()];
        totalWeight = mix.shares().stream().mapToInt(Mix.Share::weight).sum();
    }

    EapMethod nextMethod() {
        int richest = 0;
        for (int i = 0; i < credit.length; i++) {
            credit[i] += mix.shares().get(i).weight();
            richest = credit[i] > credit[richest] ? i : richest;
        }
        credit[richest] -= totalWeight;
        return mix.shares().get(richest).method();
    }

    @SuppressWarnings("EnumOrdinal")
    boolean nextIsFast(EapMethod method) {
        int earned = fastCredit[method.ordinal()] + mix.fastPercent();
        fastCredit[method.ordinal()] = earned % 100;
        return earned >= 100;
    }
}
