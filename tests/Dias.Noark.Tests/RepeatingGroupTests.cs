using Dias.Packages;
using static Dias.Noark.Tests.SampleRecord;

namespace Dias.Noark.Tests;

public class RepeatingGroupTests
{
    private const string Counted = "<repeatingGroupOccurrenceField definitionReference='n'/>";
    private const string Twice = "<fixedOccurrences>2</fixedOccurrences>";
    private const string Required = "<notNull/>";

    private static readonly string[] Children = [Field("n", "int", 1), Field("name", "text", 2, rules: Required), Field("age", "int", 2)];
    private static readonly string[] ChildrenAndTown = [.. Children, Field("town", "int", 3, rules: Required)];

    [Theory]
    [InlineData(Delimited, Counted, "2;Al;07;Bo;41;301\n0;302\n1;Cy;12;303\n")]
    [InlineData(Lines, Counted, "2Al07Bo41301\n0302\n1Cy12303\n")]
    [InlineData(Unseparated, Counted, "2Al07Bo4130103021Cy12303")]
    [InlineData(Delimited, Twice, "9;Al;07;Bo;41;301\n9;Cy;12;Di;13;303\n")]
    [InlineData(Unseparated, Twice, "9Al07Bo413019Cy12Di13303")]
    public void Every_occurrence_is_read_and_the_fields_after_the_group_move(string format, string count, string data)
    {
        var sample = new SampleRecord(ChildrenAndTown) { Format = format, Before = Groups(Group(count, "name", "age")) };

        var outcome = sample.Test(data);

        Assert.Empty(outcome.Errors);
        Assert.Contains("r.age: lowest '07', highest '41'.", outcome["A.09"].Summary);
        Assert.Contains("r.town: lowest '301', highest '303'.", outcome["A.09"].Summary);
        var fault = Assert.Single(sample.Test(data.Replace("41", "4x")).Faults, finding => finding.Level == FindingLevel.Error);
        Assert.Equal(("A.19", 1, "r.age"), (fault.Code, fault.Line, fault.Details!["field"]));
    }

    [Theory]
    [InlineData(Delimited, "1;Al;07;Bo;41;301\n")]
    [InlineData(Delimited, "x;301\n")]
    [InlineData(Delimited, "99999999999;301\n")]
    [InlineData(Lines, "1Al07301Bo41\n")]
    [InlineData(Unseparated, "-301")]
    public void A_count_that_does_not_fit_the_record_is_an_error(string format, string data) =>
        Assert.Equal(["AH.03"], new SampleRecord(ChildrenAndTown) { Format = format, Before = Groups(Group(Counted, "name", "age")) }.Test(data).Errors);

    [Theory]
    [InlineData(Counted, "1Al07        301", "")]
    [InlineData(Counted, "2Al07        301", "A.20")]
    [InlineData(Counted, "4Al07Bo41Cy12301", "AH.03")]
    [InlineData("", "9Al07    Cy1x301", "A.19")]
    public void The_fields_after_a_group_stay_where_their_positions_leave_room_for_it(string count, string data, string errors)
    {
        var sample = new SampleRecord([.. Children, Field("town", "int", 3, start: 14, Required)]) { Before = Groups(Group(count, "name", "age")) };

        Assert.Equal(errors, string.Join(' ', sample.Test(data).Errors));
    }

    [Theory]
    [InlineData(Delimited, "", "9;Al;07;Bo;41\n9\n")]
    [InlineData(Lines, "", "9Al07Bo41\n9\n")]
    [InlineData(Unseparated, "<fixedLength>13</fixedLength>", "9Al07Bo41    9            ")]
    public void A_last_group_without_a_count_fills_the_record(string format, string length, string data)
    {
        var outcome = new SampleRecord(Children) { Format = format, Before = length + Groups(Group("", "name", "age")) }.Test(data);

        Assert.Equal((0, 2), (outcome.Errors.Count, outcome.Report.Counts["records"]));
        Assert.Contains("r.age: lowest '07', highest '41'.", outcome["A.09"].Summary);
    }

    [Theory]
    [InlineData("2;Al;07;Bo;41;41\n1;Al;08;7\n", "A.15")]
    [InlineData("2;Al;07;Bo;41;41\n1;Cy;08;9\n", "A.16")]
    [InlineData("2;Al;07;Bo;41;41\n1;Cy;08;7\n", "")]
    public void Keys_hold_for_each_occurrence(string data, string errors)
    {
        var target = $"<recordDefinitionReferences><recordDefinitionReference name='r'>{References("age")}</recordDefinitionReference></recordDefinitionReferences>";
        var keys = $"""
            <keys><key name='pk'><primaryKey/>{References("name")}</key>
            <key name='fk'><foreignKey><flatFileDefinitionReference name='d'>{target}</flatFileDefinitionReference></foreignKey>{References("town")}</key></keys>
            """;
        var sample = new SampleRecord(ChildrenAndTown) { Format = Delimited, Before = Groups(Group(Counted, "name", "age")) + keys };

        Assert.Equal(errors, string.Join(' ', sample.Test(data).Errors));
    }

    [Fact]
    public void A_second_group_follows_the_first_and_a_key_across_both_is_not_checked()
    {
        var key = $"<keys><key name='pk'><primaryKey/>{References("name", "age")}</key></keys>";
        var sample = new SampleRecord(ChildrenAndTown) { Before = Groups(Group(Twice, "age"), Group(Counted, "name")) + key };

        var outcome = sample.Test("3AlBoCy0741301\n");

        Assert.Empty(outcome.Errors);
        Assert.Contains("r.age: lowest '07', highest '41'.", outcome["A.09"].Summary);
        Assert.Equal(TestOutcome.NotChecked, outcome["A.15"].Outcome);
    }

    [Theory]
    [InlineData("", "name", "age")]
    [InlineData(Counted, "name", "town")]
    [InlineData(Counted, "n", "name")]
    [InlineData(Twice, "name", "unknown")]
    [InlineData("<fixedOccurrences>0</fixedOccurrences>", "name", "age")]
    public void Where_the_groups_cannot_be_placed_no_control_passes(string count, string first, string second)
    {
        var outcome = new SampleRecord(ChildrenAndTown) { Before = Groups(Group(count, first, second)) }.Test("x\n");

        Assert.Empty(outcome.Errors);
        Assert.All(["AH.03", "A.09", "A.19", "A.20"], id => Assert.Equal(TestOutcome.NotChecked, outcome[id].Outcome));
    }

    private static string Groups(params string[] groups) => $"<repeatingGroups>{string.Concat(groups)}</repeatingGroups>";

    private static string Group(string count, params string[] fields) => $"<repeatingGroup>{count}{References(fields)}</repeatingGroup>";
}
