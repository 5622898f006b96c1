package dev.quintet.core.bytes;

import java.util.Optional;
import java.util.function.Function;

/** What came of reading untrusted input: a value, or a sentence on what is wrong with it. */
public sealed interface Parsed<T> {
    record Ok<T>(T value) implements Parsed<T> {}

    record Malformed<T>(String problem) implements Parsed<T> {}

    /** A parser written top to bottom, which gives up at the first fault. */
    interface Parser<T> {
        T parse() throws MalformedException;
    }

    static <T> Parsed<T> ok(T value) {
        return new Ok<>(value);
    }

    static <T> Parsed<T> malformed(String problem) {
        return new Malformed<>(problem);
    }

    static <T> Parsed<T> by(Parser<T> parser) {
        try {
            return ok(parser.parse());
        } catch (MalformedException e) {
            return malformed(e.problem());
        }
    }

    default <R> R fold(Function<T, R> onValue, Function<String, R> onProblem) {
        return this instanceof Ok<T> ok ? onValue.apply(ok.value()) : onProblem.apply(((Malformed<T>) this).problem());
    }

    default <R> Parsed<R> map(Function<T, R> convert) {
        return fold(value -> ok(convert.apply(value)), Parsed::malformed);
    }

    default Optional<T> toOptional() {
        return fold(Optional::of, problem -> Optional.empty());
    }

    default <X extends Exception> T orThrow(Function<String, X> complaint) throws X {
        if (this instanceof Ok<T> ok) {
            return ok.value();
        }
        throw complaint.apply(((Malformed<T>) this).problem());
    }

    /** For use inside another parser. */
    default T orThrow() throws MalformedException {
        return orThrow(MalformedException::new);
    }
}
