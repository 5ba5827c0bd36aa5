package org.paleofield.io.table.internal.sheet;

/**
 * Where a column comes from, and what is said of it beside its name and unit.
 *
 * @param header as the file has it; empty for a column that the reader made
 * @param position its column in the file, from 1; 0 if it has none
 * @param role a word of the setting 'Columns', or {@link #RADIOCARBON}; empty if none is stated
 * @param evidence who states the role, such as "the group LABO"
 * @param description the file's own words on the column
 * @param unitSet whether the analyst gave the unit, which then overrules what the name says
 */
public record Origin(String header, int position, String role, String evidence, String description, boolean unitSet) {
    public static final String TAXON = "taxon";
    public static final String OTHER = "other";
    public static final String IGNORE = "ignore";
    public static final String AGE = "age";
    public static final String AGE_BOUND = "age_bound";
    public static final String RADIOCARBON = "radiocarbon";
    public static final String BY_SETTING = "the setting 'Columns'";

    public static Origin of(String header, int position) {
        return new Origin(header, position, "", "", "", false);
    }

    public Origin stating(String newRole, String who) {
        return new Origin(header, position, newRole, who, description, unitSet);
    }

    public Origin describedAs(String words) {
        return new Origin(header, position, role, evidence, words, unitSet);
    }

    public Origin withUnitSet() {
        return new Origin(header, position, role, evidence, "", true);
    }

    public boolean isSet() {
        return evidence.equals(BY_SETTING);
    }

    /** Whether it is stated to be a taxon or just a number, so that its name is not to be interpreted. */
    public boolean isPlain() {
        return role.equals(TAXON) || role.equals(OTHER);
    }
}
