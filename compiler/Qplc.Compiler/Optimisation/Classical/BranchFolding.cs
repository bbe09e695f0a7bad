using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Threads a branch into the one that decides it, and turns a branch that only computes a flag into an assignment.</summary>
/// <remarks><code>
/// if (c) { A; t = true } else { B; t = false }; if (t) { C } else { D }   =>   if (c) { A; t = true; C } else { B; t = false; D }
/// if (c) { A }; if (c) { B } else { C }   =>   if (c) { A; B } else { C }
/// if (c) { t = true } else { t = false }   =>   t = c
/// </code></remarks>
internal sealed class BranchFolding(Target target)
{
    public static OptimisationUnit Run(OptimisationUnit unit, Target target) =>
        unit with
        {
            Body = new BranchFolding(target).Walk(unit.Body),
        };

    private ImmutableArray<Operation> Walk(ImmutableArray<Operation> block)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Walk, block);
        }

        var output = new List<Operation>(block.Length);
        foreach (var operation in block)
        {
            var folded = operation switch
            {
                Branch branch => Fold(branch with { Then = Walk(branch.Then), Else = Walk(branch.Else) }),
                Loop loop => loop with { Body = Walk(loop.Body) },
                _ => operation,
            };
            Append(output, folded);
        }

        return [.. output];
    }

    private static void Append(List<Operation> output, Operation operation)
    {
        if (
            operation is Branch second
            && output is [.., Branch first]
            && !DeepStack.IsLow
            && (Fuse(first, second) ?? Thread(first, second)) is { } joined
        )
            output[^1] = joined;
        else
            output.Add(operation);
    }

    /// <summary>One branch for two that test the same thing, which the first leaves as it is.</summary>
    private static Branch? Fuse(Branch first, Branch second)
    {
        const int LongestArm = 1000;
        var isSame = first.Condition == second.Condition;
        if (
            (!isSame && first.Condition != !second.Condition)
            || first.Then.Length + first.Else.Length > LongestArm
            || RegisterUse
                .Within(first)
                .SelectMany(RegisterUse.Writes)
                .Intersect(RegisterUse.Reads(first))
                .Any()
        )
            return null;
        return first with
        {
            Then = Joined(first.Then, isSame ? second.Then : second.Else),
            Else = Joined(first.Else, isSame ? second.Else : second.Then),
        };
    }

    private static Block Joined(Block start, Block rest)
    {
        if (start is [.., Stop] || rest.IsEmpty)
            return start;
        List<Operation> joined = [.. start];
        Append(joined, rest[0]);
        return [.. joined, .. rest[1..]];
    }

    private Operation Fold(Branch branch)
    {
        if (
            branch
                is {
                    Then: [Assign { Value: Truth one } then],
                    Else: [Assign { Value: Truth other } otherwise]
                }
            && then.Target == otherwise.Target
            && (target.HasAssignment || Tested(branch.Condition) is not null)
        )
        {
            var value =
                one == other ? one
                : one.Value ? branch.Condition
                : !branch.Condition;
            return new Assign(then.Target, value) { Span = branch.Span };
        }

        return branch.Then.IsEmpty
            ? branch with
            {
                Condition = !branch.Condition,
                Then = branch.Else,
                Else = [],
            }
            : branch;
    }

    private static Branch? Thread(Branch first, Branch second)
    {
        if (
            Tested(second.Condition) is not var (flag, wanted)
            || LastValue(first.Then, flag) is not { } value
            || LastValue(first.Else, flag) != !value
        )
        {
            return null;
        }

        var (then, otherwise) = value == wanted ? (second.Then, second.Else) : (second.Else, second.Then);
        return first with { Then = first.Then.AddRange(then), Else = first.Else.AddRange(otherwise) };
    }

    private static (Register Flag, bool Wanted)? Tested(Condition condition) =>
        condition switch
        {
            IsSet test => (test.Flag, true),
            Not { Operand: IsSet test } => (test.Flag, false),
            _ => null,
        };

    private static bool? LastValue(ImmutableArray<Operation> arm, Register flag) =>
        arm.LastOrDefault(operation =>
            operation is Branch or Loop or Stop || RegisterUse.Writes(operation).Contains(flag)
        )
            is Assign { Value: Truth truth }
            ? truth.Value
            : null;
}
