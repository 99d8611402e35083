package io.livegrid.problem;

/** A place in a request, as a JSON Pointer (RFC 6901). */
public record Pointer(String path) {
    public static final Pointer ROOT = new Pointer("");

    public static Pointer to(String field) {
        return ROOT.child(field);
    }

    public Pointer child(String field) {
        return new Pointer(path + "/" + field.replace("~", "~0").replace("/", "~1"));
    }

    public Pointer child(int index) {
        return new Pointer(path + "/" + index);
    }
}
