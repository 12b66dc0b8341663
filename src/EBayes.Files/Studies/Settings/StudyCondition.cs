using EBayes.Studies.Conditions;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>One condition of a study, with the words that name it.</summary>
/// <param name="Condition">What to simulate.</param>
/// <param name="Plan">The plan as typed.</param>
/// <param name="Values">Every truth, known value and prior by name: a double or a word.</param>
/// <param name="Comparisons">Which of its estimators are compared.</param>
internal sealed record StudyCondition(
    Condition Condition, Word Plan, IReadOnlyList<(string Name, object Value)> Values, Comparisons Comparisons);
