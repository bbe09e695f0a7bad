using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Qplc.Language.Core;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// The terms that are still to be evaluated, with the next on top. The steps of a sequence are read
/// where they lie. Pushing each in turn would be a tenth of the time that evaluation takes.
/// </summary>
internal sealed class TermStack : IEnumerable<Term>
{
    private Entry[] entries = new Entry[4];
    private int count;

    public TermStack(Term first) => Push(first);

    public void Push(Term term) => Push(new Entry { Single = term });

    /// <summary>Pushes the steps of a sequence so that the first is on top.</summary>
    public void PushSteps(Sequence sequence)
    {
        if (!sequence.Terms.IsEmpty)
            Push(new Entry { Steps = sequence.Terms });
    }

    /// <summary>The next term, or null if there is none.</summary>
    public Term? Peek()
    {
        if (count == 0)
            return null;

        ref var top = ref entries[count - 1];
        return top.Single ?? top.Steps[top.Next];
    }

    public bool TryPop([NotNullWhen(true)] out Term? term)
    {
        term = Peek();
        if (term is null)
            return false;

        Pop();
        return true;
    }

    public void Pop()
    {
        ref var top = ref entries[count - 1];
        top.Next++;
        if (top.Single is null && top.Next < top.Steps.Length)
            return;

        top = default;
        count--;
    }

    public IEnumerator<Term> GetEnumerator()
    {
        for (var i = count - 1; i >= 0; i--)
        {
            var entry = entries[i];
            var terms = entry.Single is { } single ? [single] : entry.Steps;
            for (var next = entry.Next; next < terms.Length; next++)
                yield return terms[next];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void Push(Entry entry)
    {
        if (count == entries.Length)
            Array.Resize(ref entries, 2 * count);
        entries[count] = entry;
        count++;
    }

    /// <summary>Either one term, or the steps of a sequence from <see cref="Next"/> on.</summary>
    private struct Entry
    {
        public Term? Single;
        public ImmutableArray<Term> Steps;
        public int Next;
    }
}
