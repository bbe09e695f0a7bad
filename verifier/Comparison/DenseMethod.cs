namespace Qplc.Verifier.Comparison;

/// <summary>
/// Lists every result of each side with its density matrix, and compares the two lists. It takes any
/// question, though it may reach a limit.
/// </summary>
internal sealed class DenseMethod : IComparisonMethod
{
    public string Name => "dense";

    public Verification TryCompare(Question question)
    {
        var second = question.Second.Run(question.AsChannel);
        if (second.Overflow > 0 && question is { First: ProgramSide source, Promise: { } promise })
        {
            var options = source.Options with { AsChannel = question.AsChannel };
            BoundedCheck check = new(source.Program, options, second)
            {
                Tolerance = question.Tolerance,
                Reference = question.Reference,
            };
            return check.Run(promise);
        }

        ReportComparison comparison = new(question.First.Name, question.Second.Name, question.Tolerance);
        return comparison.Compare(question.First.Run(question.AsChannel), second);
    }
}
