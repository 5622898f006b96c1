package dev.quintet.e2e.rig;

import java.lang.reflect.Executable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.Security;
import java.util.stream.Stream;

/**
 * Android's framework jar. It is called by reflection, so that the tests compile without it, and has a class loader of its
 * own, behind the tests' stand-ins in the {@code android} packages.
 */
public final class AndroidLibrary {
    private static AndroidLibrary loaded;

    private final ClassLoader classes;

    private AndroidLibrary(Path jar) {
        classes = new URLClassLoader(
                new URL[] {Scratch.unchecked(() -> jar.toUri().toURL())}, AndroidLibrary.class.getClassLoader());
        Security.addProvider(AndroidAes.provider());
    }

    public static synchronized AndroidLibrary get() {
        String jar = System.getProperty("android.jar");
        Tools.need(jar != null, "Android's library, of 185 MB, is fetched only with -Pandroid");
        if (loaded == null) {
            loaded = new AndroidLibrary(Path.of(jar));
        }
        return loaded;
    }

    Object create(String name, Object... arguments) {
        return Scratch.unchecked(() -> taking(Stream.of(classes.loadClass(name).getConstructors()), arguments)
                .newInstance(arguments));
    }

    static Object call(Object target, String name, Object... arguments) {
        return Scratch.unchecked(() -> taking(
                        Stream.of(target.getClass().getMethods())
                                .filter(method -> method.getName().equals(name)),
                        arguments)
                .invoke(target, arguments));
    }

    static Object field(Object target, String name) {
        return Scratch.unchecked(() -> target.getClass().getField(name).get(target));
    }

    /** What Android takes for the length of the MNC when a card does not say. */
    public int mncLength(int mcc) {
        return Scratch.unchecked(() -> (int) classes.loadClass("com.android.internal.telephony.MccTable")
                .getMethod("smallestDigitsMccForMnc", int.class)
                .invoke(null, mcc));
    }

    private static <T extends Executable> T taking(Stream<T> candidates, Object[] arguments) {
        return candidates
                .filter(each -> each.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow();
    }
}
