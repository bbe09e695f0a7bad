using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Tests.Specialisation.Joins;

public sealed class BystandersTests
{
    [Fact]
    public void QubitsThatALoopDoesNotMentionStillCountAfterIt()
    {
        var numbers = Enumerable.Range(0, 260).Select(i => $"n{i} = {i};");
        var source = $$"""
            l = new qbit[1];
            {{string.Concat(numbers)}}
            repeat 2 do { n0 = n0 + 1 }
            if toss() then { l = new qbit :: l }
            if toss() then { l = new qbit :: l }
            """;

        EveryTarget.Verified(source, Target.Qdk);
    }
}
