using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Optimisation;

/// <summary>Threads a branch into the one that decides it, and turns a branch that only computes a flag into an assignment.</summary>
/// <remarks><code>
/// if (c) { A; t = true } else { B; t = false }; if (t) { C } else { D }   =>   if (c) { A; t = true; C } else { B; t = false; D }
/// if (c) { t = true } else { t = false }   =>   t = c
/// </code></remarks>
internal sealed class BranchFolding(Target target)
{
    public static Unit Run(Unit unit, Target target) => unit with { Body = new BranchFolding(target).Walk(unit.Body) };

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
            if (folded is Branch second && output is [.., Branch first] && Thread(first, second) is { } threaded)
            {
                output[^1] = threaded;
            }
            else
            {
                output.Add(folded);
            }
        }

        return [.. output];
    }

    private Operation Fold(Branch branch)
    {
        if (branch is { Then: [Assign { Value: Truth one } then], Else: [Assign { Value: Truth other } otherwise] }
            && then.Target == otherwise.Target
            && (target.HasAssignment || Tested(branch.Condition) is not null))
        {
            var value = one == other ? one : one.Value ? branch.Condition : !branch.Condition;
            return new Assign(then.Target, value) { Span = branch.Span };
        }

        return branch.Then.IsEmpty ? branch with { Condition = !branch.Condition, Then = branch.Else, Else = [] } : branch;
    }

    private static Branch? Thread(Branch first, Branch second)
    {
        if (Tested(second.Condition) is not var (flag, wanted)
            || LastValue(first.Then, flag) is not { } value
            || LastValue(first.Else, flag) != !value)
        {
            return null;
        }

        var (then, otherwise) = value == wanted ? (second.Then, second.Else) : (second.Else, second.Then);
        return first with { Then = first.Then.AddRange(then), Else = first.Else.AddRange(otherwise) };
    }

    private static (Register Flag, bool Wanted)? Tested(Condition condition) => condition switch
    {
        IsSet test => (test.Flag, true),
        Not { Operand: IsSet test } => (test.Flag, false),
        _ => null,
    };

    private static bool? LastValue(ImmutableArray<Operation> arm, Register flag) =>
        arm.LastOrDefault(operation => operation is Branch or Loop or Stop || RegisterUse.Writes(operation).Contains(flag))
            is Assign { Value: Truth truth } ? truth.Value : null;
}
