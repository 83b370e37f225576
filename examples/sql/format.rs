//! Writes a tree back as SQL, on one line and with keywords in upper case.

use std::fmt::{Display, Formatter, Result};

use super::ast::*;

/// Items with commas between them.
struct List<'tree, T>(&'tree [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for (index, item) in self.0.iter().enumerate() {
            f.write_str(if index > 0 { ", " } else { "" })?;
            item.fmt(f)?;
        }
        Ok(())
    }
}

fn clause(f: &mut Formatter<'_>, keyword: &str, content: Option<impl Display>) -> Result {
    content.map_or(Ok(()), |content| write!(f, " {keyword} {content}"))
}

impl Display for Query<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.first.fmt(f)?;
        for (op, select) in &self.combined {
            let op = match op {
                SetOp::Union => "UNION",
                SetOp::UnionAll => "UNION ALL",
                SetOp::Except => "EXCEPT",
            };
            write!(f, " {op} {select}")?;
        }
        clause(f, "ORDER BY", self.order_by.as_deref().map(List))?;
        clause(f, "LIMIT", self.limit.as_ref().map(|limit| &limit.count))?;
        clause(f, "OFFSET", self.limit.as_ref().and_then(|limit| limit.offset.as_ref()))
    }
}

impl Display for Select<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(if self.is_distinct { "SELECT DISTINCT " } else { "SELECT " })?;
        List(&self.columns).fmt(f)?;
        clause(f, "FROM", self.from.as_deref().map(List))?;
        clause(f, "WHERE", self.filter.as_ref())?;
        clause(f, "GROUP BY", self.group_by.as_deref().map(List))?;
        clause(f, "HAVING", self.having.as_ref())
    }
}

impl Display for Column<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Column::All(None) => f.write_str("*"),
            Column::All(Some(table)) => write!(f, "{}.*", table.join(".")),
            Column::One(expr) => expr.fmt(f),
        }
    }
}

impl<T: Display> Display for Aliased<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.item.fmt(f)?;
        clause(f, "AS", self.alias)
    }
}

impl Display for Source<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.table.fmt(f)?;
        self.joins.iter().try_for_each(|join| match join {
            Join::Cross(table) => write!(f, " CROSS JOIN {table}"),
            Join::On(kind, table, condition) => write!(f, " {kind} {table} ON {condition}"),
            Join::Using(kind, table, names) => write!(f, " {kind} {table} USING ({})", List(names)),
        })
    }
}

impl Display for JoinKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(match self {
            JoinKind::Inner => "JOIN",
            JoinKind::Left => "LEFT JOIN",
            JoinKind::Right => "RIGHT JOIN",
            JoinKind::Full => "FULL JOIN",
        })
    }
}

impl Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Table::Named(path) => f.write_str(&path.join(".")),
            Table::Subquery(query) => write!(f, "({query})"),
        }
    }
}

impl Display for Ordering<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let direction = if self.is_descending { " DESC" } else { "" };
        let nulls = match self.nulls {
            None => "",
            Some(Nulls::First) => " NULLS FIRST",
            Some(Nulls::Last) => " NULLS LAST",
        };
        write!(f, "{}{direction}{nulls}", self.key)
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Expr::Literal(text) => f.write_str(text),
            Expr::Column(path) => f.write_str(&path.join(".")),
            Expr::Call(name, Arguments::Star) => write!(f, "{name}(*)"),
            Expr::Call(name, Arguments::Distinct(all)) => {
                write!(f, "{name}(DISTINCT {})", List(all))
            }
            Expr::Call(name, Arguments::Plain(all)) => write!(f, "{name}({})", List(all)),
            Expr::Parenthesized(inner) => write!(f, "({inner})"),
            Expr::Subquery(query) => write!(f, "({query})"),
            Expr::Exists(query) => write!(f, "EXISTS ({query})"),
            Expr::Case(case) => case.fmt(f),
            Expr::Unary(op, operand) => {
                // Two minus signs in a row would start a comment.
                let needs_gap = *op == "NOT" || matches!(**operand, Expr::Unary(..));
                write!(f, "{op}{}{operand}", if needs_gap { " " } else { "" })
            }
            Expr::Binary(first, operations) => {
                first.fmt(f)?;
                operations.iter().try_for_each(|(op, right)| write!(f, " {op} {right}"))
            }
            Expr::Test { subject, is_negated, test } => {
                let not = if *is_negated { "NOT " } else { "" };
                match &**test {
                    Test::IsNull => write!(f, "{subject} IS {not}NULL"),
                    Test::Like(pattern) => write!(f, "{subject} {not}LIKE {pattern}"),
                    Test::Between(low, high) => {
                        write!(f, "{subject} {not}BETWEEN {low} AND {high}")
                    }
                    Test::InList(all) => write!(f, "{subject} {not}IN ({})", List(all)),
                    Test::InQuery(query) => write!(f, "{subject} {not}IN ({query})"),
                }
            }
        }
    }
}

impl Display for Case<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str("CASE")?;
        if let Some(subject) = &self.subject {
            write!(f, " {subject}")?;
        }
        for (test, result) in &self.arms {
            write!(f, " WHEN {test} THEN {result}")?;
        }
        clause(f, "ELSE", self.otherwise.as_ref())?;
        f.write_str(" END")
    }
}
