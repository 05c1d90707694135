package dev.conditiontest.internal.spring.context;

import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.format.AnnotationFormatterFactory;
import org.springframework.format.Parser;
import org.springframework.format.Printer;

/**
 * An application's conversion service. Registering Boot's converters takes a twentieth of a small context's time, so it
 * uses those of a common instance until something changes it, and then registers its own.
 */
final class BorrowedConverters extends ApplicationConversionService {

    private static final Common COMMON = new Common();

    // Neither has an initial value, since the superclass's constructor calls the methods below.
    private volatile boolean isConstructed;
    private volatile boolean hasItsOwn;

    BorrowedConverters() {
        isConstructed = true;
    }

    @Override
    protected @Nullable GenericConverter getConverter(TypeDescriptor source, TypeDescriptor target) {
        return hasItsOwn ? super.getConverter(source, target) : COMMON.getConverter(source, target);
    }

    @Override
    public void addConverter(GenericConverter converter) {
        if (acceptsChange()) {
            super.addConverter(converter);
        }
    }

    @Override
    public void addConverter(Converter<?, ?> converter) {
        if (acceptsChange()) {
            super.addConverter(converter);
        }
    }

    @Override
    public void addConverterFactory(ConverterFactory<?, ?> factory) {
        if (acceptsChange()) {
            super.addConverterFactory(factory);
        }
    }

    @Override
    public void addFormatterForFieldType(Class<?> type, Printer<?> printer, Parser<?> parser) {
        if (acceptsChange()) {
            super.addFormatterForFieldType(type, printer, parser);
        }
    }

    @Override
    public void addFormatterForFieldAnnotation(AnnotationFormatterFactory<? extends Annotation> factory) {
        if (acceptsChange()) {
            super.addFormatterForFieldAnnotation(factory);
        }
    }

    @Override
    public void removeConvertible(Class<?> source, Class<?> target) {
        if (acceptsChange()) {
            super.removeConvertible(source, target);
        }
    }

    @Override
    public String toString() {
        return hasItsOwn ? super.toString() : COMMON.toString();
    }

    /** Every other way to add a converter leads to one of the methods above. */
    private synchronized boolean acceptsChange() {
        if (isConstructed && !hasItsOwn) {
            hasItsOwn = true;
            configure(this);
        }
        return isConstructed;
    }

    /** Nothing else can reach it. The method is repeated to be visible in this package. */
    private static final class Common extends ApplicationConversionService {

        @Override
        protected @Nullable GenericConverter getConverter(TypeDescriptor source, TypeDescriptor target) {
            return super.getConverter(source, target);
        }
    }
}
