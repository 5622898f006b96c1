package dev.quintet.service.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.Resource;
import org.springframework.util.unit.DataSize;

/** Finds which setting a key belongs to, by running Spring's binder on that key alone and watching it. */
final class BinderProbe implements BindHandler {
    /** What is bound from the keys under {@code prefix}. */
    record Root(String prefix, ResolvableType type) {}

    private record Step(ConfigurationPropertyName name, ResolvableType type) {}

    private final Binder binder;
    private final List<Step> path = new ArrayList<>();
    private final List<String> tried = new ArrayList<>();
    private @Nullable BindTarget found;

    BinderProbe(String key, boolean isVariable) {
        Map<String, Object> alone = Map.of(key, "?");
        ConfigurationPropertySource source = requireNonNull(ConfigurationPropertySource.from(
                isVariable
                        ? new SystemEnvironmentPropertySource(
                                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, alone)
                        : new MapPropertySource("probe", alone)));
        // The binder hands over each value that it uses, to have its placeholders resolved. It does so with defaults
        // too,
        // and when it looks ahead into a map.
        binder = new Binder(List.of(source), value -> {
            ConfigurationPropertyName name = path.get(path.size() - 1).name();
            if (found == null && source.getConfigurationProperty(name) != null) {
                found = slot();
            }
            return value;
        });
    }

    Optional<BindTarget> slotIn(List<Root> roots) {
        for (Root root : roots) {
            binder.bind(root.prefix(), Bindable.of(root.type()), this);
        }
        return Optional.ofNullable(found);
    }

    /** The keys that the binder looked for along the way. */
    List<String> tried() {
        return tried;
    }

    @Override
    public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        // Keep only this name's ancestors in the path: the binder is done with the others.
        path.removeIf(step -> !step.name().isAncestorOf(name));
        path.add(new Step(name, target.getType()));
        if (found != null) {
            return null;
        }
        tried.add(name.toString());
        return target;
    }

    /** Ignores failures: a section with only one key is often invalid, and the real binding reports bad values. */
    @Override
    public @Nullable Object onFailure(
            ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error) {
        return null;
    }

    private BindTarget slot() {
        String key = path.get(0).name().toString();
        Optional<String> list = Optional.empty();
        Optional<String> entry = Optional.empty();
        Step parent = path.get(0);
        for (Step step : path.subList(1, path.size())) {
            ConfigurationPropertyName name = step.name();
            if (isList(parent.type())) {
                list = Optional.of(list.orElse(key));
                key += "[" + name.getLastElement(Form.ORIGINAL) + "]";
            } else if (isMap(parent.type())) {
                for (int index = parent.name().getNumberOfElements(); index < name.getNumberOfElements(); index++) {
                    String element = name.getElement(index, Form.ORIGINAL);
                    key = name.isNumericIndex(index) ? key + "[" + element + "]" : Keys.child(key, element);
                }
                entry = isValue(step.type()) ? entry : Optional.of(key);
            } else {
                key += "." + name.getLastElement(Form.DASHED);
            }
            parent = step;
        }
        ResolvableType type = parent.type();
        if (isList(type)) {
            BindTarget.Shape shape = isValue(type.asCollection().getGeneric())
                    ? BindTarget.Shape.VALUE
                    : BindTarget.Shape.LIST_OF_SECTIONS;
            return new BindTarget(key, List.class, shape, Optional.of(list.orElse(key)), entry);
        }
        return new BindTarget(
                key, type.toClass(), isValue(type) ? BindTarget.Shape.VALUE : BindTarget.Shape.SECTION, list, entry);
    }

    private static boolean isList(ResolvableType type) {
        return Collection.class.isAssignableFrom(type.toClass()) || type.isArray();
    }

    private static boolean isMap(ResolvableType type) {
        return Map.class.isAssignableFrom(type.toClass());
    }

    private static boolean isValue(ResolvableType type) {
        Class<?> plain = type.toClass();
        return BeanUtils.isSimpleValueType(plain)
                || plain == Object.class
                || plain == DataSize.class
                || plain == Resource.class
                || (plain.getName().startsWith("java.") && !isMap(type) && !isList(type));
    }
}
