enum Json {
    Number(i64),
    Array(Vec<Json>),
    Null,
}

lr_runtime::lr_grammar! {
    grammar Values;
    token Number: i64 = r"[0-9]+" => str::parse;
    token Open = r"[\[<]";
    pub rule value: Json {
        Number => Json::Number,
        Open value* "]" => Json::Array,
        "null" Number => Json::Null,
    }
}

fn main() {}
