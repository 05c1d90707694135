package manual;

/** What the examples' starter provides. */
public interface Sender {}
