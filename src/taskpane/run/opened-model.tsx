import { CubeRegular, DismissRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { dateAndTime } from "../../core/format";
import { PlainButton } from "../components/buttons";
import { Item } from "../components/layout";
import { usePane, useText } from "../context";
import { useStore } from "../store";

/** Says whose settings these are, and what the next run is checked against. */
export function OpenedModel(): ReactElement | null {
  const { setup, host } = usePane();
  const { name, reference } = useStore(setup);
  const t = useText();
  if (!name.trim()) return null;
  const when = reference && dateAndTime(reference.finished, host.language);
  const detail = when
    ? { en: `Will be checked against its run of ${when}`, ja: `${when} の実行結果と照合します` }
    : { en: "Model", ja: "モデル" };
  return (
    <Item icon={<CubeRegular />} title={name} detail={t(detail)}>
      <PlainButton
        appearance="subtle"
        icon={<DismissRegular />}
        label={t({ en: "Close the model", ja: "モデルを閉じる" })}
        onClick={() => setup.reset()}
      />
    </Item>
  );
}
