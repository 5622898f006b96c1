package dev.quintet.wire.radius;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an attribute lies, as in RFC 6929 section 2.7: Cisco-AVPair is 26.9.1.
 *
 * @param framing the header that carries {@code number}
 */
record Oid(@Nullable Oid parent, Framing framing, long number) {
    static final Oid VENDOR_SPECIFIC = standard(RadiusAttribute.VENDOR_SPECIFIC);

    static Oid standard(long type) {
        return new Oid(null, Framing.STANDARD, type);
    }

    static Oid vendor(long id) {
        return VENDOR_SPECIFIC.child(Framing.VENDOR_ID, id);
    }

    Oid child(Framing header, long childNumber) {
        return new Oid(this, header, childNumber);
    }

    /** The outermost attribute first, and this one last. */
    List<Oid> path() {
        List<Oid> path = parent == null ? new ArrayList<>() : parent.path();
        path.add(this);
        return path;
    }

    boolean isVendor() {
        return VENDOR_SPECIFIC.equals(parent);
    }

    boolean isWithin(Oid outer) {
        return equals(outer) || (parent != null && parent.isWithin(outer));
    }

    /** The name of an attribute that no dictionary has. */
    @Override
    public String toString() {
        if (parent == null) {
            return "Attribute-" + number;
        }
        return isVendor() ? "Vendor-" + number : parent + (parent.isVendor() ? "-" : ".") + number;
    }
}
