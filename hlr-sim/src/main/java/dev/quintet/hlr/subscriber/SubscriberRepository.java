package dev.quintet.hlr.subscriber;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

interface SubscriberRepository extends Repository<SubscriberEntity, String> {
    Optional<SubscriberEntity> findById(String imsi);

    List<SubscriberEntity> findByImsiGreaterThanOrderByImsi(String after, Limit limit);

    void delete(SubscriberEntity subscriber);
}
