package dev.quintet.hlr.subscriber;

import jakarta.persistence.LockModeType;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.Repository;

interface SubscriberRepository
        extends Repository<SubscriberEntity, String>, JpaSpecificationExecutor<SubscriberEntity> {
    Optional<SubscriberEntity> findById(String imsi);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<SubscriberEntity> findLockedByImsi(String imsi);

    void delete(SubscriberEntity subscriber);
}
