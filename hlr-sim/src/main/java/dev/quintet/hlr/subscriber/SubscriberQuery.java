package dev.quintet.hlr.subscriber;

import dev.quintet.core.sim.Imsi;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Which subscribers a list holds. {@code search} is the start of an IMSI, ICCID or MSISDN, or any part of a label. */
record SubscriberQuery(Optional<Imsi> after, Optional<String> search, Optional<Boolean> barred) {
    private static final char ESCAPE = '!';

    Predicate matching(Root<SubscriberEntity> row, CriteriaBuilder sql) {
        List<Predicate> all = new ArrayList<>();
        after.ifPresent(imsi -> all.add(sql.greaterThan(row.get("imsi"), imsi.digits())));
        barred.ifPresent(wanted -> all.add(sql.equal(row.get("barred"), wanted)));
        search.ifPresent(text -> all.add(found(text, row, sql)));
        return sql.and(all.toArray(Predicate[]::new));
    }

    private static Predicate found(String text, Root<SubscriberEntity> row, CriteriaBuilder sql) {
        String part = "%" + text.replaceAll("[%_" + ESCAPE + "]", ESCAPE + "$0") + "%";
        List<Predicate> any = new ArrayList<>();
        any.add(sql.like(row.get("label"), part, ESCAPE));
        any.add(sql.like(sql.lower(row.get("label")), part.toLowerCase(Locale.ROOT), ESCAPE));
        if (text.matches("\\+?[0-9]+")) {
            for (String number : List.of("imsi", "iccid", "msisdn")) {
                any.add(sql.like(row.get(number), text.replace("+", "") + "%"));
            }
        }
        return sql.or(any.toArray(Predicate[]::new));
    }
}
