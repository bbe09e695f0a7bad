using Qplc.Language.Core;

namespace Qplc.Language.Lowering;

/// <summary>A procedure as a call names it, such as <c>ctrl inv amplify&lt;oracle&gt;</c>.</summary>
/// <param name="Name">The unique name of a declared procedure, or a parameter's own.</param>
/// <param name="ParameterIndex">Its position among the caller's procedure parameters, if it is one.</param>
/// <param name="Arguments">One for each of its procedure parameters, inherited ones first.</param>
internal sealed record Callee(
    string Name,
    int? ParameterIndex,
    ImmutableArray<QplType> TypeArguments,
    ImmutableArray<Callee> Arguments
)
{
    public bool IsInverse { get; init; }

    /// <summary>The number of control qubits, which are lent before the procedure's own inputs.</summary>
    public int Controls { get; init; }

    public bool IsModified => IsInverse || Controls > 0;

    /// <summary>The words that a call of it has before its name.</summary>
    public string Modifiers =>
        string.Concat(Enumerable.Repeat("ctrl ", Controls)) + (IsInverse ? "inv " : "");

    /// <summary>Whether it is a procedure just as it was declared, which needs no instance.</summary>
    public bool IsPlain => ParameterIndex is null && Arguments.IsEmpty && !IsModified;

    /// <summary>The callee as it is in one instance of the procedure that calls it.</summary>
    public Callee Substitute(Func<QplType, QplType> substituteType, ImmutableArray<Callee> procedures)
    {
        if (ParameterIndex is { } index)
        {
            var given = procedures[index];
            return given with
            {
                IsInverse = given.IsInverse != IsInverse,
                Controls = given.Controls + Controls,
            };
        }

        return this with
        {
            TypeArguments = [.. TypeArguments.Select(substituteType)],
            Arguments = [.. Arguments.Select(argument => argument.Substitute(substituteType, procedures))],
        };
    }

    /// <summary>It and the procedures that it is given, at any depth.</summary>
    public IEnumerable<Callee> DescendantsAndSelf() =>
        Arguments.SelectMany(argument => argument.DescendantsAndSelf()).Prepend(this);
}
