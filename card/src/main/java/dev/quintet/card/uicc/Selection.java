package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the terminal is in the file tree (TS 102 221 section 8.4).
 *
 * @param path the directories from the MF down to the current one
 */
record Selection(List<Node.Directory> path, Optional<Node.Elementary> file, Optional<Node.Directory> application) {
    static Selection afterReset(Node.Directory master) {
        return new Selection(List.of(master), Optional.empty(), Optional.empty());
    }

    Node.Directory directory() {
        return path.get(path.size() - 1);
    }

    Node current() {
        return file.isPresent() ? file.get() : directory();
    }

    Selection application(Node.Directory adf) {
        return new Selection(List.of(path.get(0), adf), Optional.empty(), Optional.of(adf));
    }

    /** Section 8.4.1: the MF, the application, a child, the parent, or a directory beside the current one. */
    Optional<Selection> byId(int id) {
        if (id == Codings.MF) {
            return Optional.of(root());
        }
        return child(id)
                .or(() -> parent().flatMap(parent -> parent.directory().id() == id
                        ? Optional.of(parent)
                        : parent.child(id).filter(sibling -> sibling.file.isEmpty())));
    }

    Optional<Selection> byPath(Octets ids) {
        Optional<Selection> reached = Optional.of(at(path));
        for (Octets id : ids.split(2)) {
            reached = reached.filter(step -> step.file.isEmpty()).flatMap(step -> step.child(id.u16(0)));
        }
        return reached;
    }

    Selection root() {
        return at(path.subList(0, 1));
    }

    private Optional<Selection> parent() {
        return path.size() == 1 ? Optional.empty() : Optional.of(at(path.subList(0, path.size() - 1)));
    }

    private Optional<Selection> child(int id) {
        if (id == Node.Directory.CURRENT_ADF) {
            return application.map(this::application);
        }
        return directory()
                .child(id)
                .map(child -> child instanceof Node.Elementary ef
                        ? new Selection(path, Optional.of(ef), application)
                        : at(Stream.concat(path.stream(), Stream.of((Node.Directory) child))
                                .toList()));
    }

    private Selection at(List<Node.Directory> directories) {
        return new Selection(directories, Optional.empty(), application);
    }
}
