package dev.conditiontest.internal.spring.context;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.util.StringValueResolver;

/**
 * An application's conversion service, which is slow to set up. One context uses it at a time, and another gets it only
 * if nothing has been added to it. Boot's shared instance would not do, since an application may change its own.
 */
final class PooledConversionService extends ApplicationConversionService {

    private static final Queue<PooledConversionService> IDLE = new ConcurrentLinkedQueue<>();

    private volatile boolean changed;

    private PooledConversionService() {
        changed = false;
    }

    static PooledConversionService take() {
        PooledConversionService idle = IDLE.poll();
        return idle != null ? idle : new PooledConversionService();
    }

    void giveBack() {
        if (!changed) {
            IDLE.add(this);
        }
    }

    /** Every other way to add a converter or formatter ends here. */
    @Override
    public void addConverter(GenericConverter converter) {
        changed = true;
        super.addConverter(converter);
    }

    @Override
    public void removeConvertible(Class<?> sourceType, Class<?> targetType) {
        changed = true;
        super.removeConvertible(sourceType, targetType);
    }

    @Override
    public void setEmbeddedValueResolver(StringValueResolver resolver) {
        changed = true;
        super.setEmbeddedValueResolver(resolver);
    }
}
