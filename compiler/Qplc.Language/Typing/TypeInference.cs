using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Typing;

/// <summary>
/// Type inference for one body. Equations between types are solved at once. The other constraints,
/// that a type is classical or unfolds to another, wait for <see cref="Finish"/>.
/// </summary>
internal sealed class TypeInference(ErrorReporter reporter)
{
    private readonly Unifier unifier = new();
    private readonly List<UnfoldConstraint> unfoldConstraints = [];
    private readonly List<ClassicalConstraint> classicalConstraints = [];

    /// <summary>A type still to be inferred. It is an error at the token if nothing decides it.</summary>
    public QplType NewVariable(Token origin) => unifier.NewVariable(origin.Span);

    /// <summary>The type with all that has been inferred so far filled in.</summary>
    public QplType Resolve(QplType type) => unifier.Resolve(type);

    public string Print(QplType type) => TypePrinter.Print(Resolve(type));

    /// <summary>Replaces a solved variable by its solution, but does not look inside the type.</summary>
    public QplType Follow(QplType type) => unifier.Follow(type);

    /// <summary>Whether what has been inferred so far holds no qubit.</summary>
    public bool MayBeClassical(QplType type) => Resolve(type).IsClassical();

    /// <summary>Whether the type holds no qubit, whatever is inferred later.</summary>
    public bool IsKnownClassical(QplType type) =>
        Resolve(type).ReplaceLeaves((leaf, _) => leaf is TypeVariable ? QplType.Qubit : leaf).IsClassical();

    public void CheckSize(QplType type, SourceSpan span) => unifier.CheckSize(type, span);

    /// <summary>Unifies two types. Returns null if that succeeds, and otherwise what to report.</summary>
    public TypeMismatch? Unify(QplType expected, QplType found)
    {
        if (unifier.Unify(expected, found))
            return null;

        expected = Resolve(expected);
        found = Resolve(found);
        return new(TypePrinter.Print(expected), TypePrinter.Print(found), Classify(expected, found));
    }

    /// <summary>Unifies two types, where a failure is not to be reported as a mismatch.</summary>
    public bool TryUnify(QplType expected, QplType found) => unifier.Unify(expected, found);

    /// <summary>The type that a <c>mu</c> type unfolds to, even if it is not yet known.</summary>
    /// <param name="keyword">The <c>fold</c> or <c>unfold</c> that asks.</param>
    public QplType UnfoldingOf(QplType folded, Token keyword)
    {
        if (unifier.Follow(folded) is MuType known)
            return known.Unfold();

        var unfolded = NewVariable(keyword);
        unfoldConstraints.Add(new(folded, unfolded, keyword));
        return unfolded;
    }

    /// <param name="error">Makes the error, if the type turns out not to be classical.</param>
    public void RequireClassical(QplType type, Func<NonClassicalType, Diagnostic> error) =>
        classicalConstraints.Add(new(type, error));

    /// <summary>Checks the constraints that have waited, at the end of the body.</summary>
    public void Finish()
    {
        SolveUnfoldConstraints();
        unifier.Freeze();

        // After another error, a type is probably undecided only because of that error.
        if (!reporter.HasErrors && unifier.FindUnsolved() is { } origin)
            reporter.Report(LanguageErrors.AmbiguousType(origin));

        foreach (var constraint in classicalConstraints)
            CheckClassical(constraint);
    }

    private static MismatchKind Classify(QplType expected, QplType found)
    {
        if (expected == QplType.Bit && found is QubitType)
            return MismatchKind.QubitForBit;
        if (expected == QplType.Bit && found == QplType.Nat)
            return MismatchKind.NatForBit;
        if (expected == QplType.Nat && found is RealType)
            return MismatchKind.RealForNat;
        if (expected == QplType.Nat && found == QplType.Bit)
            return MismatchKind.BitForNat;
        return MismatchKind.Other;
    }

    /// <summary>
    /// Solving one constraint may unblock an earlier or a later one. The passes alternate in
    /// direction, so that a long chain in either direction takes linear time.
    /// </summary>
    private void SolveUnfoldConstraints()
    {
        while (true)
        {
            var solved = unfoldConstraints.RemoveAll(TrySolve);
            if (solved == 0)
                return;
            unfoldConstraints.Reverse();
        }
    }

    /// <summary>False if the folded type is still unknown.</summary>
    private bool TrySolve(UnfoldConstraint constraint)
    {
        var (folded, unfolded, keyword) = constraint;
        switch (unifier.Follow(folded))
        {
            case TypeVariable:
                return false;
            case ErrorType:
                break;
            case MuType mu:
                if (Unify(mu.Unfold(), unfolded) is { } mismatch)
                    reporter.Report(LanguageErrors.UnfoldingMismatch(keyword.Span, mismatch));
                break;
            case DataType:
                reporter.Report(LanguageErrors.DataTypeUsedAsMuType(keyword, Print(folded)));
                break;
            default:
                reporter.Report(LanguageErrors.NotAMuType(keyword, Print(folded)));
                break;
        }

        return true;
    }

    private void CheckClassical(ClassicalConstraint constraint)
    {
        var type = Resolve(constraint.Type);
        if (type.IsClassical())
            return;

        NonClassicalType culprit = new(TypePrinter.Print(type), (type as ParameterType)?.Name);
        reporter.Report(constraint.Error(culprit));
    }

    private readonly record struct UnfoldConstraint(QplType Folded, QplType Unfolded, Token Keyword);

    private readonly record struct ClassicalConstraint(
        QplType Type,
        Func<NonClassicalType, Diagnostic> Error
    );
}
